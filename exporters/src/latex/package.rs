//! The LaTeX packages that set proof trees.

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

    /// How far a line reaches past each end of a sequent. A condensed figure needs that room for its names.
    pub(super) fn overhang(self, condensed: bool) -> f32 {
        if self == Self::Bussproofs && !condensed { 4.0 } else { 0.0 }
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
