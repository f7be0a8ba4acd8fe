//! The options of the commands that write a design around a codec: `generate`, `ram` and `fifo`.

use super::options::{CodeArgs, FolderArgs, PackagingArgs};
use super::rtl::RtlArgs;
use crate::codes::Code;
use crate::parts::codec::design::Design;

#[derive(Debug, clap::Args)]
pub(super) struct DesignArgs {
    #[command(flatten)]
    pub code: CodeArgs,
    #[command(flatten)]
    pub rtl: RtlArgs,
    #[command(flatten)]
    pub folder: FolderArgs,
    #[command(flatten)]
    packaging: PackagingArgs,
}

impl DesignArgs {
    pub fn codec<'a>(&self, code: &'a Code) -> Design<'a> {
        self.packaging.apply(self.rtl.design(code))
    }
}
