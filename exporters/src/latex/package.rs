//! The LaTeX packages that set proof trees.

use crate::figure::layout::Geometry;

/// A LaTeX package for proof trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Package {
    Bussproofs,
    Ebproof,
}

impl Package {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Bussproofs => "bussproofs",
            Self::Ebproof => "ebproof",
        }
    }

    /// The lines of a condensed figure do not reach past their sequents, since it needs that room for its names.
    pub(super) fn geometry(self, condensed: bool) -> Geometry {
        let is_bussproofs = self == Self::Bussproofs;
        Geometry { overhang: if is_bussproofs && !condensed { 4.0 } else { 0.0 }, aligns_after: is_bussproofs }
    }

    /// Settings for the group that holds the trees.
    pub(super) fn settings(self, condensed: bool) -> &'static str {
        match self {
            Self::Bussproofs if condensed => "\\def\\fCenter{{}\\vdash{}}\\def\\ScoreOverhang{0pt}\n",
            Self::Bussproofs => "\\def\\fCenter{{}\\vdash{}}\n",
            Self::Ebproof => {
                "\\ebproofset{separation=1.45em, label separation=0.3em, right label template=\\inserttext}\n"
            }
        }
    }
}
