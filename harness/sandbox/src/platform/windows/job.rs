//! A job object: all the processes of one run, however they detach themselves.
#![allow(unsafe_code)]

use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::process::Child;
use std::time::Duration;
use std::{io, ptr, thread};

use windows_sys::Win32::Foundation::{HANDLE, NTSTATUS};
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_BASIC_ACCOUNTING_INFORMATION,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JOBOBJECTINFOCLASS, JobObjectBasicAccountingInformation,
    JobObjectBasicProcessIdList, JobObjectExtendedLimitInformation, QueryInformationJobObject,
    SetInformationJobObject, TerminateJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_QUERY_LIMITED_INFORMATION};

/// The memory of no more processes than this is counted.
const MOST_LISTED: usize = 1024;

// The standard library does not give out a child's first thread, which `ResumeThread` would need.
#[link(name = "ntdll")]
unsafe extern "system" {
    fn NtResumeProcess(process: HANDLE) -> NTSTATUS;
}

/// Its processes end when it is dropped, and so also when the caller dies.
#[derive(Debug)]
pub(super) struct Job(OwnedHandle);

/// The accounts of a job's processes.
pub(super) struct Usage {
    /// Also of those that have ended.
    pub(super) cpu: Duration,
    pub(super) processes: u64,
}

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for its ids.
#[repr(C)]
struct ProcessList {
    assigned: u32,
    listed: u32,
    ids: [usize; MOST_LISTED],
}

impl Job {
    pub(super) fn new() -> io::Result<Self> {
        // SAFETY: both arguments may be null, and the result is a new handle or null.
        let job = Self(unsafe { owned(CreateJobObjectW(ptr::null(), ptr::null())) }?);
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        // Without the second, a crash would wait for someone to close a dialog.
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
        // SAFETY: the pointer is to a live value of the class's type and of that size.
        check(unsafe {
            SetInformationJobObject(job.handle(), class, (&raw const limits).cast(), size)
        })?;
        Ok(job)
    }

    /// Takes in a process that was started suspended, so that it has no children yet, and lets it run.
    pub(super) fn adopt(&self, child: &Child) -> io::Result<()> {
        // SAFETY: both handles are open.
        check(unsafe { AssignProcessToJobObject(self.handle(), child.as_raw_handle()) })?;
        // SAFETY: the handle is open.
        match unsafe { NtResumeProcess(child.as_raw_handle()) } {
            0.. => Ok(()),
            status => Err(io::Error::other(format!("it could not be resumed ({status:#x})"))),
        }
    }

    pub(super) fn usage(&self) -> io::Result<Usage> {
        let mut accounts = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        self.query(JobObjectBasicAccountingInformation, &mut accounts)?;
        let ticks = (accounts.TotalUserTime + accounts.TotalKernelTime) as u64;
        let cpu = Duration::from_nanos(ticks.saturating_mul(100));
        Ok(Usage { cpu, processes: accounts.ActiveProcesses.into() })
    }

    /// The bytes that its processes have resident. The job's own limit would count committed
    /// memory, and so the untouched stacks and heaps that Linux does not count.
    pub(super) fn resident(&self) -> u64 {
        let mut list = ProcessList { assigned: 0, listed: 0, ids: [0; MOST_LISTED] };
        // This fails if there are more, and still lists those that fit.
        let _ = self.query(JobObjectBasicProcessIdList, &mut list);
        // SAFETY: the result is a new handle or null.
        let open = |&id: &usize| unsafe {
            owned(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id as u32)).ok()
        };
        let processes = list.ids.iter().take(list.listed as usize).filter_map(open);
        processes.map(|process| memory(&process).WorkingSetSize as u64).sum()
    }

    /// Ends every process, and waits a while for them to let go of their files.
    pub(super) fn kill(&self) -> io::Result<()> {
        // SAFETY: the handle is open.
        check(unsafe { TerminateJobObject(self.handle(), 1) })?;
        for _ in 0..2000 {
            if self.usage()?.processes == 0 {
                break;
            }
            thread::sleep(Duration::from_millis(1));
        }
        Ok(())
    }

    /// `T` must be the plain data that `class` gives.
    fn query<T>(&self, class: JOBOBJECTINFOCLASS, into: &mut T) -> io::Result<()> {
        let (into, size) = (ptr::from_mut(into).cast(), size_of::<T>() as u32);
        // SAFETY: the pointer is to `size` bytes of integers.
        check(unsafe {
            QueryInformationJobObject(self.handle(), class, into, size, ptr::null_mut())
        })
    }

    fn handle(&self) -> HANDLE {
        self.0.as_raw_handle()
    }
}

/// The most bytes that a process has had resident, even if it has ended.
pub(super) fn peak_resident(process: &impl AsRawHandle) -> u64 {
    memory(process).PeakWorkingSetSize as u64
}

/// All zeroes if the system will not say.
fn memory(process: &impl AsRawHandle) -> PROCESS_MEMORY_COUNTERS {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: the handle is open, and the pointer is to a live value of that size.
    unsafe { K32GetProcessMemoryInfo(process.as_raw_handle(), &mut counters, size) };
    counters
}

/// # Safety
/// Nothing else may own the handle, which is null after a failure.
unsafe fn owned(handle: HANDLE) -> io::Result<OwnedHandle> {
    // SAFETY: the caller's promise.
    let handle = unsafe { HandleOrNull::from_raw_handle(handle) };
    handle.try_into().map_err(|_| io::Error::last_os_error())
}

fn check(result: i32) -> io::Result<()> {
    if result == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
