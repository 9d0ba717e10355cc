//! Refuses the system calls that Landlock does not cover.
//!
//! A refused call fails with an error and kills nothing: runtimes try many of these as they start
//! and do well without them.

use std::ffi::{c_int, c_long};
use std::io;
use std::mem::offset_of;

use libc::{
    BPF_ABS, BPF_JEQ, BPF_JGE, BPF_JMP, BPF_JSET, BPF_LD, BPF_RET, BPF_W, EACCES, ENOSYS,
    EOPNOTSUPP, EPERM, SECCOMP_RET_ALLOW, SECCOMP_RET_ERRNO, seccomp_data, sock_filter,
};

use super::syscalls;
use When::{Always, HasBits, Is, IsNot};

/// The kernel's `AUDIT_ARCH` for this build, on the architectures that the rules were made for.
const ARCHITECTURE: Option<u32> = if cfg!(target_arch = "x86_64") {
    Some(0xc000_003e)
} else if cfg!(all(target_arch = "aarch64", target_endian = "little")) {
    Some(0xc000_00b7)
} else {
    None
};

/// From here up, numbers belong to the x32 ABI, which has its own name for every call.
const X32_CALLS: u32 = 0x4000_0000;

/// A system call, when to refuse it, and the error that it then gives.
type Rule = (c_long, When, c_int);

/// A test of the low 32 bits of the argument at some position.
#[derive(Clone, Copy)]
enum When {
    Always,
    Is(usize, u32),
    IsNot(usize, u32),
    HasBits(usize, u32),
}

const EVERY_RUN: &[Rule] = &[
    // The network and local sockets. Of pairs, only datagram ones can be aimed elsewhere; the
    // bit is set in SOCK_DGRAM and SOCK_RAW, and clear in SOCK_STREAM and SOCK_SEQPACKET.
    (libc::SYS_socket, Always, EACCES),
    (libc::SYS_socketpair, IsNot(0, libc::AF_UNIX as u32), EACCES),
    (libc::SYS_socketpair, HasBits(1, libc::SOCK_DGRAM as u32), EACCES),
    // A ring makes calls that no filter sees.
    (libc::SYS_io_uring_setup, Always, ENOSYS),
    // Reaching into other processes. Process 0 is the one that calls.
    (libc::SYS_ptrace, Always, EPERM),
    (libc::SYS_process_vm_readv, Always, EPERM),
    (libc::SYS_process_vm_writev, Always, EPERM),
    (libc::SYS_pidfd_getfd, Always, EPERM),
    (libc::SYS_prlimit64, IsNot(0, 0), EPERM),
    (libc::SYS_sched_setaffinity, IsNot(0, 0), EPERM),
    // Slowing others down, or oneself so as to seem short of a core.
    (libc::SYS_setpriority, Always, EPERM),
    (libc::SYS_ioprio_set, Always, EPERM),
    (libc::SYS_sched_setattr, Always, EPERM),
    (libc::SYS_sched_setparam, Always, EPERM),
    (libc::SYS_sched_setscheduler, Always, EPERM),
    // Storage that outlives the run, or that the memory limit would not see.
    (libc::SYS_shmget, Always, ENOSYS),
    (libc::SYS_shmat, Always, ENOSYS),
    (libc::SYS_shmctl, Always, ENOSYS),
    (libc::SYS_msgget, Always, ENOSYS),
    (libc::SYS_msgsnd, Always, ENOSYS),
    (libc::SYS_msgrcv, Always, ENOSYS),
    (libc::SYS_msgctl, Always, ENOSYS),
    (libc::SYS_semget, Always, ENOSYS),
    (libc::SYS_semop, Always, ENOSYS),
    (libc::SYS_semtimedop, Always, ENOSYS),
    (libc::SYS_semctl, Always, ENOSYS),
    (libc::SYS_mq_open, Always, ENOSYS),
    (libc::SYS_mq_unlink, Always, ENOSYS),
    (libc::SYS_memfd_create, Always, ENOSYS),
    // Filling the disk without spending time on it.
    (libc::SYS_fallocate, Always, EOPNOTSUPP),
    // The caller's keyrings, and the kernel's log.
    (libc::SYS_add_key, Always, ENOSYS),
    (libc::SYS_keyctl, Always, ENOSYS),
    (libc::SYS_request_key, Always, ENOSYS),
    (libc::SYS_syslog, Always, EPERM),
    // Namespaces, and other wide doors into the kernel. A filter cannot read the flags of
    // `clone3`; told that it is missing, the C library uses `clone`.
    (libc::SYS_unshare, Always, EPERM),
    (libc::SYS_setns, Always, EPERM),
    (libc::SYS_clone, HasBits(0, libc::CLONE_NEWUSER as u32), EPERM),
    (libc::SYS_clone3, Always, ENOSYS),
    (libc::SYS_bpf, Always, EPERM),
    (libc::SYS_perf_event_open, Always, EPERM),
    (libc::SYS_userfaultfd, Always, EPERM),
];

/// A filter cannot tell the run's processes from others, so it refuses all signals.
const SIGNALS: &[Rule] = &[
    (libc::SYS_kill, Always, EPERM),
    (libc::SYS_tkill, Always, EPERM),
    (libc::SYS_tgkill, Always, EPERM),
    (libc::SYS_rt_sigqueueinfo, Always, EPERM),
    (libc::SYS_rt_tgsigqueueinfo, Always, EPERM),
    (libc::SYS_pidfd_send_signal, Always, EPERM),
    // The owner of a file is signalled when the file is ready.
    (libc::SYS_fcntl, Is(1, libc::F_SETOWN as u32), EPERM),
    (libc::SYS_fcntl, Is(1, F_SETOWN_EX), EPERM),
    (libc::SYS_ioctl, Is(1, FIOSETOWN), EPERM),
    (libc::SYS_ioctl, Is(1, SIOCSPGRP), EPERM),
];
const F_SETOWN_EX: u32 = 15;
const FIOSETOWN: u32 = 0x8901;
const SIOCSPGRP: u32 = 0x8902;

pub(super) fn available() -> bool {
    ARCHITECTURE.is_some() && syscalls::has_seccomp()
}

pub(super) struct Filter(Vec<sock_filter>);

impl Filter {
    pub(super) fn for_every_run() -> Self {
        Self::compile(EVERY_RUN)
    }

    pub(super) fn against_signals() -> Self {
        Self::compile(SIGNALS)
    }

    /// Binds the calling thread and all its future children.
    pub(super) fn install(&self) -> io::Result<()> {
        syscalls::install_filter(&self.0)
    }

    fn compile(rules: &[Rule]) -> Self {
        let number = load(offset_of!(seccomp_data, nr));
        let argument = |at: usize| load(offset_of!(seccomp_data, args) + at * size_of::<u64>());
        let mut code = vec![
            load(offset_of!(seccomp_data, arch)),
            skip(BPF_JEQ, ARCHITECTURE.unwrap_or(0), 1, 0),
            refuse(ENOSYS),
            number,
            skip(BPF_JGE, X32_CALLS, 0, 1),
            refuse(ENOSYS),
        ];
        for &(call, when, error) in rules {
            let refuse = refuse(error);
            let body = match when {
                Always => vec![refuse],
                Is(at, value) => vec![argument(at), skip(BPF_JEQ, value, 0, 1), refuse, number],
                IsNot(at, value) => vec![argument(at), skip(BPF_JEQ, value, 1, 0), refuse, number],
                HasBits(at, bits) => vec![argument(at), skip(BPF_JSET, bits, 0, 1), refuse, number],
            };
            code.push(skip(BPF_JEQ, call as u32, 0, body.len() as u8));
            code.extend(body);
        }
        code.push(instruction(BPF_RET, SECCOMP_RET_ALLOW));
        Self(code)
    }
}

fn load(offset: usize) -> sock_filter {
    instruction(BPF_LD | BPF_W | BPF_ABS, offset as u32)
}

/// Compares what was loaded with `value`, and skips one or the other number of instructions.
fn skip(test: u32, value: u32, if_true: u8, if_false: u8) -> sock_filter {
    sock_filter { jt: if_true, jf: if_false, ..instruction(BPF_JMP | test, value) }
}

fn refuse(error: c_int) -> sock_filter {
    instruction(BPF_RET, SECCOMP_RET_ERRNO | error as u32)
}

fn instruction(code: u32, operand: u32) -> sock_filter {
    sock_filter { code: code as u16, jt: 0, jf: 0, k: operand }
}

#[cfg(test)]
mod tests {
    use rustix::io::Errno;
    use rustix::process::{getpid, test_kill_process};

    use super::*;

    /// Recent kernels never use this filter, so no test of a whole run reaches it.
    #[test]
    fn the_fallback_filter_refuses_signals() {
        if !available() {
            return eprintln!("skipped: this system has no seccomp");
        }
        let filtered = std::thread::spawn(|| {
            assert_eq!(test_kill_process(getpid()), Ok(()));
            rustix::thread::set_no_new_privs(true).unwrap();
            Filter::against_signals().install().unwrap();
            assert!(rustix::fs::fcntl_getfl(io::stderr()).is_ok());
            test_kill_process(getpid())
        });
        assert_eq!(filtered.join().unwrap(), Err(Errno::PERM));
    }
}
