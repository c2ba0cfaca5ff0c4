//! Ends a child together with everything that it started.

use std::io;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicU64, Ordering};

/// Inherited by every descendant, so that one that leaves the process group can still be found.
const VARIABLE: &str = "YARDSTICK_PROBE";

/// Marks the processes of one examination, and ends those that remain when it is dropped.
pub(super) struct Family {
    mark: String,
}

impl Family {
    pub fn new() -> Self {
        static FAMILIES: AtomicU64 = AtomicU64::new(0);
        let serial = FAMILIES.fetch_add(1, Ordering::Relaxed);
        Self { mark: format!("{}-{serial}-{:x}", std::process::id(), fastrand::u64(..)) }
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Group> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.env(VARIABLE, &self.mark).spawn().map(Group)
    }

    /// Ends the descendants that moved to another process group or session.
    #[cfg(target_os = "linux")]
    pub fn end_strays(&self) {
        use rustix::process::{Pid, Signal, kill_process};

        let entry = format!("{VARIABLE}={}", self.mark);
        let stray = |process: std::fs::DirEntry| {
            let id = Pid::from_raw(process.file_name().to_str()?.parse().ok()?)?;
            let environment = std::fs::read(process.path().join("environ")).ok()?;
            environment
                .split(|&byte| byte == 0)
                .any(|found| found == entry.as_bytes())
                .then_some(id)
        };
        // A stray may fork while the list is being read, so look again until none is left.
        for _ in 0..100 {
            let processes = std::fs::read_dir("/proc").into_iter().flatten().flatten();
            let ended =
                processes.filter_map(stray).filter(|&id| kill_process(id, Signal::KILL).is_ok());
            if ended.count() == 0 {
                return;
            }
        }
    }

    #[cfg(not(target_os = "linux"))]
    pub fn end_strays(&self) {}
}

impl Drop for Family {
    fn drop(&mut self) {
        self.end_strays();
    }
}

/// A child that leads its own process group. Dropping it ends the group.
pub(super) struct Group(pub Child);

impl Drop for Group {
    fn drop(&mut self) {
        // Each of these fails only if there is nothing left to end.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
