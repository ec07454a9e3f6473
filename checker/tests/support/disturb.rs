//! Small changes to any part of any certificate. They know no rule, so many of the results are still valid.

use alcert_checker::data::*;

/// Gives a number below its argument, which is at least 1.
type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

fn pick<'a, T>(choose: Choose<'_>, from: &'a mut [T]) -> Option<&'a mut T> {
    from.get_mut(choose(from.len().max(1)))
}

fn take<T>(choose: Choose<'_>, from: &mut Vec<T>) -> Option<T> {
    (!from.is_empty()).then(|| from.remove(choose(from.len())))
}

fn toggle<T: Ord>(set: &mut Vec<T>, member: T) {
    match set.binary_search(&member) {
        Ok(at) => drop(set.remove(at)),
        Err(at) => set.insert(at, member),
    }
}

fn nudge(choose: Choose<'_>, number: u32) -> u32 {
    if choose(2) == 0 { number.wrapping_add(1) } else { number.wrapping_sub(1) }
}

/// Moves one handle to the next row, or to any earlier one.
fn redirect(choose: Choose<'_>, it: &mut impl Handles) {
    let mut handles = 0;
    it.visit(&mut |_, _| handles += 1);
    let mut ahead = choose(handles.max(1)) + 1;
    it.rename(&mut |_, row| {
        ahead = ahead.wrapping_sub(1);
        if ahead == 0 { choose(row.min(1 << 20) + 2) } else { row }
    });
}

/// The numbers of roles, classes, individuals and concepts, each at least 1.
#[derive(Clone, Copy)]
struct Sizes([usize; 4]);

impl Sizes {
    fn role(self, choose: Choose<'_>) -> RoleId {
        let row = choose(self.0[0]);
        [Role::Named(row), Role::Named(row), Role::Inverse(row), Role::Data(row), Role::Universal][choose(5)].into()
    }

    fn class(self, choose: Choose<'_>) -> ClassId {
        ClassId::new(choose(self.0[1]))
    }

    fn individual(self, choose: Choose<'_>) -> IndividualId {
        IndividualId::new(choose(self.0[2]))
    }

    fn concept(self, choose: Choose<'_>) -> ConceptId {
        ConceptId::new(choose(self.0[3]))
    }

    fn statement(self, choose: Choose<'_>) -> Axiom {
        let ([r, s, t], [c, d]) = ([(); 3].map(|()| self.role(choose)), [(); 2].map(|()| self.concept(choose)));
        let [a, b] = [(); 2].map(|()| self.individual(choose));
        match choose(12) {
            0 => Axiom::Member(a, c),
            1 => Axiom::Related(r, a, b),
            2 => Axiom::SubRole(vec![r], s),
            3 => Axiom::SubRole(vec![r, s], t),
            4 => Axiom::EquivRoles(r, s),
            5 => Axiom::DisjointRoles(r, s),
            6 => Axiom::Different(vec![a.min(b), a.max(b)]),
            7 => Axiom::Key(c, vec![r]),
            8 => Axiom::Equiv(c, d),
            _ => Axiom::Sub(c, d),
        }
    }
}

/// Makes one change.
pub fn disturb(choose: Choose<'_>, c: &mut Certificate) {
    let v = &c.vocabulary;
    let sizes = Sizes([v.roles.len(), v.classes.len(), v.individuals.len(), v.concepts.len()].map(|rows| rows.max(1)));
    let _ = (0..20).find_map(|_| match choose(16) {
        0..=3 => pick(choose, &mut c.steps).and_then(|it| step(choose, sizes, it)),
        4..=8 => pick(choose, &mut c.models).and_then(|it| model(choose, sizes, it)),
        9 | 10 => pick(choose, &mut c.vocabulary.concepts).and_then(|it| concept(choose, sizes, it)),
        11 => completeness(choose, c.completeness.as_mut()?),
        12 => name(choose, &mut c.vocabulary),
        _ => statements(choose, sizes, c),
    });
}

fn step(choose: Choose<'_>, sizes: Sizes, step: &mut Step) -> Option<()> {
    let formula = Formula::new((choose(3) == 0).then(|| sizes.individual(choose)), sizes.concept(choose));
    let (side, other) =
        if choose(2) == 0 { (&mut step.left, &mut step.right) } else { (&mut step.right, &mut step.left) };
    match choose(10) {
        0 => drop(take(choose, side)?),
        1 => toggle(other, take(choose, side)?),
        2 => toggle(side, formula),
        3 => {
            let old = take(choose, side)?;
            toggle(side, formula.with(old.concept()));
        }
        4 => step.on = pick(choose, side).copied().filter(|_| choose(4) > 0),
        5 => step.from.reverse(),
        6 => {
            let cited = step.rule.axiom().map_or(0, |id| id.0 as u8 & 127);
            step.rule = postcard::from_bytes(&[choose(64) as u8, cited]).ok()?;
        }
        _ => redirect(choose, step),
    }
    Some(())
}

fn model(choose: Choose<'_>, sizes: Sizes, model: &mut Model) -> Option<()> {
    let target = ElementId::new(choose(model.elements.len().max(1)));
    let element = pick(choose, &mut model.elements)?;
    match choose(14) {
        0 => toggle(&mut element.classes, sizes.class(choose)),
        1 => drop(take(choose, &mut element.classes)?),
        2 => toggle(&mut element.edges, (sizes.role(choose), target)),
        3 => drop(take(choose, &mut element.edges)?),
        4 | 5 => {
            let (role, y) = take(choose, &mut element.edges)?;
            toggle(&mut element.edges, if choose(2) == 0 { (role.inverse(), y) } else { (role, target) });
        }
        6 | 7 => element.copies = nudge(choose, element.copies),
        8 => toggle(&mut element.loops, sizes.role(choose)),
        9 => redirect(choose, element),
        10 => *pick(choose, &mut model.individuals)? = target,
        11 => model.paths = model.paths.take().xor(Some(Vec::new())),
        _ => paths(choose, sizes, model.paths.as_mut()?)?,
    }
    Some(())
}

fn paths(choose: Choose<'_>, sizes: Sizes, all: &mut Vec<Paths>) -> Option<()> {
    let moves = &mut pick(choose, all)?.moves;
    match choose(3) {
        0 => toggle(moves, (choose(3) as u32, sizes.role(choose), choose(3) as u32)),
        1 => drop(take(choose, moves)?),
        _ => drop(take(choose, all)?),
    }
    Some(())
}

fn concept(choose: Choose<'_>, sizes: Sizes, row: &mut Concept) -> Option<()> {
    match (choose(3), *row) {
        (0, Concept::And(c, d)) => *row = Concept::Or(c, d),
        (0, Concept::Or(c, d)) => *row = Concept::And(c, d),
        (0, Concept::All(r, c)) => *row = Concept::Some(r, c),
        (0, Concept::Some(r, c)) => *row = [Concept::All(r, c), Concept::AtLeast(2, r, c)][choose(2)],
        (0, Concept::AtLeast(n, r, c)) => *row = Concept::AtLeast(nudge(choose, n), r, c),
        (0, Concept::Class(_)) => *row = [Concept::Top, Concept::Bottom, Concept::Marker, Concept::Itself][choose(4)],
        (1, _) => {
            let (Concept::Some(r, _) | Concept::All(r, _) | Concept::AtLeast(_, r, _) | Concept::Via(r)) = row else {
                return None;
            };
            *r = [r.inverse(), sizes.role(choose)][choose(2)];
        }
        _ => redirect(choose, row),
    }
    Some(())
}

fn completeness(choose: Choose<'_>, all: &mut Completeness) -> Option<()> {
    match choose(6) {
        0 => drop(take(choose, &mut all.top)?),
        1 => {
            let witnesses = pick(choose, &mut all.classes)?;
            take(choose, witnesses)?;
        }
        2 => all.types ^= true,
        3 => drop(take(choose, all.properties.as_mut()?)?),
        _ => redirect(choose, all),
    }
    Some(())
}

fn name(choose: Choose<'_>, v: &mut Vocabulary) -> Option<()> {
    if choose(2) == 0 {
        let id = &mut pick(choose, &mut v.individuals)?.id;
        *id = id.strip_prefix("_:").map_or(format!("_:{id}"), str::to_owned);
    } else {
        let range = pick(choose, &mut v.ranges)?.clone();
        *pick(choose, &mut v.ranges)? = range;
    }
    Some(())
}

fn statements(choose: Choose<'_>, sizes: Sizes, c: &mut Certificate) -> Option<()> {
    let refuted = Evidence::Countermodel(ModelId::new(choose(c.models.len().max(1))));
    match choose(8) {
        0 => pick(choose, &mut c.axioms).map(|it| redirect(choose, it))?,
        1 => pick(choose, &mut c.claims).map(|it| redirect(choose, it))?,
        2 => drop(take(choose, &mut c.claims)?),
        3 => c.axioms.push(pick(choose, &mut c.claims)?.axiom.clone()),
        4 => c.axioms.push(sizes.statement(choose)),
        _ if c.models.is_empty() => return None,
        5 => pick(choose, &mut c.claims)?.evidence = refuted,
        _ => c.claims.push(Claim { axiom: sizes.statement(choose), evidence: refuted }),
    }
    Some(())
}
