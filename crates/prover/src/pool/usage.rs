//! What this process has used of the machine.

use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

/// The CPU time of all the threads of this process.
pub fn cpu_time() -> Duration {
    read_clock(ClockId::ProcessCPUTime)
}

pub fn thread_cpu_time() -> Duration {
    read_clock(ClockId::ThreadCPUTime)
}

fn read_clock(clock: ClockId) -> Duration {
    clock_gettime(clock).try_into().unwrap_or_default()
}

/// The most bytes that this process has had resident.
pub fn peak_memory() -> u64 {
    // On Linux the figure from `getrusage` starts at that of the parent process.
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    linux_peak_memory().unwrap_or_else(|| usage(libc::RUSAGE_SELF).ru_maxrss as u64 * unit)
}

/// All the CPU time of the workers that have ended, between jobs too.
pub fn ended_workers_cpu_time() -> Duration {
    let usage = usage(libc::RUSAGE_CHILDREN);
    let duration = |it: libc::timeval| Duration::new(it.tv_sec as u64, it.tv_usec as u32 * 1000);
    duration(usage.ru_utime) + duration(usage.ru_stime)
}

fn usage(of: libc::c_int) -> libc::rusage {
    // SAFETY: zero is a valid `rusage`, and the call only writes to it.
    unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(of, &mut usage);
        usage
    }
}

fn linux_peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? * 1024)
}
