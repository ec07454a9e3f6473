//! The LWB benchmark for modal K: `cargo bench --bench lwb -- FOLDER`
//!
//! The folder has the files `k_FAMILY_p.NN.ofn`, which entail `⊤ ⊑ Goal`, and `k_FAMILY_n.NN.ofn`, which do not. A family
//! ends at its first level that is not answered, certified and checked within ten seconds. It needs GNU `time`.
//!
//! With `connection` after the folder, the connection engine alone gets three seconds for each provable problem.

pub mod programs;

use programs::{ALCERT, arguments, measure};

const FAMILIES: [&str; 9] = ["branch", "d4", "dum", "grz", "lin", "path", "ph", "poly", "t4p"];
/// Each kind of problem, with the exit status of its answer.
const KINDS: [(&str, i32); 2] = [("n", 1), ("p", 0)];
const LEVELS: usize = 21;
const UNKNOWN: i32 = 3;

fn main() {
    let (folder, engine, seconds, kinds) = match &arguments()[..] {
        [folder] => (folder.clone(), "auto", "10", &KINDS[..]),
        [folder, engine] if engine.as_os_str() == "connection" => (folder.clone(), "connection", "3", &KINDS[1..]),
        _ => return println!("lwb: name the folder of problems after --"),
    };
    println!("| family | highest level | its time |\n| --- | ---: | ---: |");
    let mut total = 0;
    for family in FAMILIES {
        for &(kind, expected) in kinds {
            let costs = (1..=LEVELS).map(|level| {
                let file = folder.join(format!("k_{family}_{kind}.{level:02}.ofn"));
                let cost = measure(&[
                    &ALCERT,
                    &"prove",
                    &file,
                    &"--query",
                    &"⊤ ⊑ Goal",
                    &"--engine",
                    &engine,
                    &"--timeout",
                    &seconds,
                    &"--json",
                ]);
                assert!([expected, UNKNOWN].contains(&cost.status), "{} gave status {}", file.display(), cost.status);
                cost
            });
            let answered = Vec::from_iter(costs.take_while(|cost| cost.status == expected));
            let last = answered.last().map_or(0.0, |cost| cost.seconds);
            println!("| k_{family}_{kind} | {} | {last:.2} s |", answered.len());
            total += answered.len();
        }
    }
    println!("| all | {total} of {} | |", kinds.len() * FAMILIES.len() * LEVELS);
}
