(* Coq's unsigned 63-bit integers, under the names that extraction gives them. OCaml's int has the same bits. *)

type t = int

let () = assert (Sys.int_size = 63)

external of_int : int -> t = "%identity"
external equal : t -> t -> bool = "%eq"
external add : t -> t -> t = "%addint"
external sub : t -> t -> t = "%subint"
external mul : t -> t -> t = "%mulint"
external l_and : t -> t -> t = "%andint"
external l_or : t -> t -> t = "%orint"

let lt (a : t) (b : t) = a lxor min_int < b lxor min_int
let le (a : t) (b : t) = a lxor min_int <= b lxor min_int
let l_sl a n = if lt n 63 then a lsl n else 0
let l_sr a n = if lt n 63 then a lsr n else 0

(* As in Coq, a / 0 is 0 and a mod 0 is a. *)
let wide a = Int64.logand (Int64.of_int a) Int64.max_int
let div a b = if b = 0 then 0 else Int64.to_int (Int64.div (wide a) (wide b))
let rem a b = a - (b * div a b)
