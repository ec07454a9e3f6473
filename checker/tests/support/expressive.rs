//! Random statements and folded models beyond ALC, as parts of scripts.

use super::generate::Choose;

const ROLES: [&str; 6] = ["r", "s", "t", "r⁻", "s⁻", "t⁻"];

fn pick<'a>(choose: Choose<'_>, from: &[&'a str]) -> &'a str {
    from[choose(from.len())]
}

fn role(choose: Choose<'_>, universal: bool) -> &'static str {
    if universal && choose(8) == 0 { "U" } else { pick(choose, &ROLES) }
}

/// A concept with quantifiers at most `depth` deep.
pub fn concept(choose: Choose<'_>, depth: usize, universal: bool) -> String {
    let quantifier = pick(choose, &["∃", "∀", "≥2 ", "≥3 ", "¬≥2 "]);
    match if depth == 0 { 0 } else { choose(9) } {
        0 => pick(choose, &["A", "B", "¬A", "⊤", "{a}", "¬{b}"]).to_owned(),
        1 => format!("{}∃{}.Self", pick(choose, &["", "¬"]), role(choose, universal)),
        2 => format!(
            "{quantifier}{}.{}",
            pick(choose, &["$p", "$q"]),
            pick(choose, &["{1}", "¬{2}", "[1~2]", "[Literal]"])
        ),
        3 => {
            let (c, d) = (concept(choose, depth - 1, universal), concept(choose, depth - 1, universal));
            format!("{}({c} {} {d})", pick(choose, &["", "¬"]), pick(choose, &["⊓", "⊔"]))
        }
        _ => format!("{quantifier}{}.{}", role(choose, universal), concept(choose, depth - 1, universal)),
    }
}

/// A statement of any kind.
pub fn statement(choose: Choose<'_>) -> String {
    let ([r, s, t], [c, d]) = ([(); 3].map(|()| role(choose, true)), [(); 2].map(|()| concept(choose, 2, true)));
    let atom = |choose: Choose<'_>| {
        let [x, y] = [(); 2].map(|()| pick(choose, &["?0", "?1", "?0", "?1", "a", "_n"]));
        match choose(6) {
            0 => format!("{x}:{}", concept(choose, 1, true)),
            1 => format!("{x} {} {y}", pick(choose, &["=", "≠"])),
            2 => format!("$p({x},{})", pick(choose, &["1", "3"])),
            _ => format!("{}({x},{y})", role(choose, true)),
        }
    };
    match choose(12) {
        0 | 1 => format!("{c} ⊑ {d}"),
        2 => format!("{}:{c}", pick(choose, &["a", "b"])),
        3 => format!("{r}({})", pick(choose, &["a,b", "b,a", "a,a"])),
        4 => format!("role {r} {} {s}", pick(choose, &["⊑", "≡"])),
        5 => format!("role {r} {s} ⊑ {t}"),
        6 => format!("role {r} # {s}"),
        7 => pick(choose, &["role $p # $q", "role $q ⊑ $p", "different a b", "different a b _n"]).to_owned(),
        8 => format!("key {c} for {}", pick(choose, &[r, "$p", "$p s", ""])),
        9 => format!(
            "rule $p(?0,?2) & {r}(?0,?1) & {} → {}",
            pick(choose, &["?2 < 2", "?2:¬{1}", "$q(?1,?2)"]),
            atom(choose)
        ),
        _ => format!("rule ?0:⊤ & {} & {} → {}", atom(choose), atom(choose), atom(choose)),
    }
}

/// Role axioms, and automata that are often closed under them.
pub fn role_box(choose: Choose<'_>) -> (String, String) {
    let (chain, moves) = [
        ("r ⊑ r", "0 t 1"),
        ("t t ⊑ t", "0 t 1 1 t 1"),
        ("r s ⊑ t", "0 t 1 0 r 2 2 s 1"),
        ("t r⁻ ⊑ t", "0 t 1 1 r⁻ 1"),
        ("s⁻ t⁻ ⊑ t⁻", "0 t 1 1 s 1"),
        ("r U s ⊑ t", "0 t 1 0 r 2 2 U 3 3 s 1"),
    ][choose(6)];
    let more = pick(choose, &["r ⊑ s", "s ⊑ t", "r ⊑ t⁻", "t ⊑ t⁻", "r ≡ s⁻", "t ⊑ s", "$p ⊑ $q", "U ⊑ s"]);
    let paths = match choose(8) {
        0 => String::new(),
        1 => format!("t: {}", pick(choose, &["0 t 1", "0 t 1 1 t 1", "0 t 1 1 s 1", "0 t 1 0 r 2 2 s 1"])),
        _ => format!("t: {moves}"),
    };
    (format!("terms a:A, b:B, _n:∃r.∃s.∃t.∃$p.{{1}}; given role {chain}; given role {more}"), paths)
}

/// A well-formed model. If `cyclic`, its patterns may descend from themselves, and have no edge to a single.
pub fn folded_model(choose: Choose<'_>, cyclic: bool) -> String {
    let (singles, patterns) = (1 + choose(3), if cyclic { 1 + choose(3) } else { choose(4) });
    let objects = singles + patterns;
    let mut joined = vec![vec![false; objects]; objects];
    (singles..objects).for_each(|y| joined[choose(y)][y] = true);
    for (x, y) in (0..objects).flat_map(|x| (0..objects).map(move |y| (x, y))) {
        let allowed = match (x < singles, y < singles) {
            (true, _) => true,
            (false, true) => !cyclic && !joined[y][x],
            (false, false) => cyclic || x < y,
        };
        joined[x][y] |= allowed && choose(3) == 0;
    }
    let mut elements = vec![Vec::new(); objects];
    for (x, facts) in elements.iter_mut().enumerate() {
        facts.extend(["A", "B"].into_iter().filter(|_| choose(2) == 0).map(str::to_owned));
        for y in (0..objects).filter(|&y| joined[x][y]) {
            facts.extend((0..=choose(2)).map(|_| format!("{}>{y}", role(choose, false))));
        }
        facts.extend((0..choose(3)).map(|_| format!("{}>{}", pick(choose, &["$p", "$q"]), objects + choose(2))));
        if x >= singles {
            facts.push(format!("*{}", 1 + choose(3) / 2));
            facts.extend((choose(4) == 0).then(|| format!("{}^", role(choose, false))));
        }
        facts.sort();
        facts.dedup();
    }
    ["a=", "b=", "_n="].iter().for_each(|name| elements[choose(singles)].push(name.to_string()));
    Vec::from_iter(elements.iter().map(|facts| facts.join(" "))).join(" | ") + " | =1 | =2"
}
