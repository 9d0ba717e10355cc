//! Each limit ends a run that goes over it, and no other.

use std::time::Duration;

use funcheck_sandbox::{End, Limits, Sandbox};

use crate::{brief, roles, run, sandbox};

fn megabytes(memory: u64) -> Limits {
    Limits { memory: memory << 20, ..Limits::default() }
}

#[test]
fn a_sleeper_meets_the_wall_limit() {
    let limits =
        Limits { wall: Duration::from_millis(100), cpu: Duration::from_secs(2), ..brief() };
    assert_eq!(run("sleep 20", limits).end, End::WallLimit);
}

#[test]
fn output_is_capped_on_either_stream() {
    let limits = Limits { output: 1000, ..Limits::default() };
    let finished = run("head -c 50000000 /dev/zero", limits);
    assert_eq!((finished.end, finished.stdout.len()), (End::OutputLimit, 1000));
    assert_eq!(run("head -c 1001 /dev/zero >&2", limits).end, End::OutputLimit);
    assert_eq!(run("head -c 1000 /dev/zero", limits).end, End::Exited(0));
}

#[test]
fn other_limits_hold_for_the_new_sandbox_only() {
    let first = sandbox("echo four", Limits::default());
    let second = first.with_limits(Limits { output: 4, ..first.limits() }).unwrap();
    assert_eq!(second.run(&[]).unwrap().end, End::OutputLimit);
    assert_eq!(first.run(&[]).unwrap().end, End::Exited(0));
}

#[test]
#[allow(deprecated)]
fn hurried_divides_the_time_limits() {
    let hurried = sandbox("true", Limits::default()).hurried(5.try_into().unwrap()).unwrap();
    let (cpu, wall) = (Duration::from_secs(2), Duration::from_secs(1));
    assert_eq!(hurried.limits(), Limits { cpu, wall, ..Limits::default() });
}

#[test]
fn all_of_a_long_output_arrives_with_the_tail_of_standard_error() {
    let command = "head -c 900000 /dev/zero >&2; echo last >&2; head -c 900000 /dev/zero";
    let finished = run(command, Limits::default());
    assert_eq!((finished.stdout.len(), finished.stderr.len()), (900_000, 16 << 10));
    assert!(finished.stderr.ends_with("last\n"));
}

#[test]
fn a_file_cannot_grow_past_its_limit() {
    let folder = tempfile::tempdir().unwrap();
    let limits = Limits { file_size: 4096, ..Limits::default() };
    let sandbox = Sandbox::new("dd if=/dev/zero of=big count=100", &folder, limits, None).unwrap();
    assert_eq!(sandbox.run(&[]).unwrap().end, End::FileSizeLimit);
    assert_eq!(folder.path().join("big").metadata().unwrap().len(), 4096);
}

#[test]
fn a_short_peak_of_memory_is_not_missed() {
    assert_eq!(run(&roles::command("touch", "24"), megabytes(20)).end, End::MemoryLimit);
}

#[test]
fn address_space_that_is_only_reserved_is_free() {
    assert_eq!(run(&roles::command("reserve", "512"), megabytes(64)).end, End::Exited(0));
}

mod over_the_tree {
    use super::*;
    use crate::{LINUX, SPIN};

    #[test]
    fn work_is_not_held_against_the_wall_limit() {
        let limits = Limits { wall: brief().cpu * 3 / if LINUX { 10 } else { 4 }, ..brief() };
        let finished = run(SPIN, limits);
        assert_eq!(finished.end, End::CpuLimit);
        assert!(finished.cpu > limits.cpu);
    }

    #[test]
    fn cpu_time_counts_detached_and_short_lived_children() {
        let detached = if LINUX { "setsid sh" } else { "sh" };
        let finished = run(&format!("({detached} -c '{SPIN}' &); sleep 20"), brief());
        assert_eq!(finished.end, End::CpuLimit);
        let many = "i=0; while [ $i -lt 20000 ]; do /usr/bin/true; i=$((i+1)); done";
        let end = run(many, Limits { cpu: brief().cpu, ..Limits::default() }).end;
        // Elsewhere a child that ends between two samples is not counted, so the run may seem asleep.
        assert!(end == End::CpuLimit || !LINUX && end == End::WallLimit, "{end:?}");
    }

    #[test]
    fn memory_is_summed() {
        let hold = roles::command("hold", "24");
        let finished = run(&format!("{hold} & {hold} & {hold} & wait"), megabytes(60));
        assert_eq!(finished.end, End::MemoryLimit);
    }

    #[test]
    fn processes_are_counted() {
        let limits = Limits { processes: 5, ..Limits::default() };
        let start =
            |count, seconds| format!("{} wait", format!("sleep {seconds} & ").repeat(count));
        assert_eq!(run(&start(5, 20.0), limits).end, End::ProcessLimit);
        assert_eq!(run(&start(4, 0.1), limits).end, End::Exited(0));
    }
}
