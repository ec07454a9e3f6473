(* `verified-check`: reads a file, gives its bytes to the extracted `check`, and prints the verdict. *)

let usage =
  "Checks an alcert certificate with a checker that is proved correct in Coq, and prints what it establishes.\n\n\
   Usage: verified-check CERT\n\n\
   CERT is a certificate in the compact encoding, or - for standard input. Names are shown by their ids.\n\
   Exit status: 0 valid, 1 invalid, 2 unreadable, 3 not covered or too large to check.\n"

let most_bytes = 512 lsl 20

let fail status message =
  (try prerr_endline message with Sys_error _ -> ());
  exit status

let print text = try print_string text; flush stdout with Sys_error cause -> fail 2 ("cannot write: " ^ cause)

let read path =
  let channel = if path = "-" then stdin else open_in_bin path and bytes = Buffer.create 65536 in
  set_binary_mode_in channel true;
  (try while Buffer.length bytes <= most_bytes do Buffer.add_channel bytes channel 65536 done with End_of_file -> ());
  if Buffer.length bytes > most_bytes then fail 2 "unreadable: the file is larger than the limit of 512 MiB";
  Buffer.contents bytes

(* Whether the bytes start as RON may: with a record, a comment, an attribute or a byte order mark. *)
let looks_like_ron bytes =
  let starts prefix = String.starts_with ~prefix (String.trim bytes) in
  List.exists starts [ "("; "Certificate"; "//"; "/*"; "#!"; "\xef\xbb\xbf"; "\xff\xfe"; "\xfe\xff" ]

let run path =
  let bytes = read path in
  match Verified.check { byte_at = String.get_uint8 bytes; file_size = String.length bytes } with
  | Valid (names, report) -> print (Show.established names report)
  | IllFormed (part, row) -> fail 1 ("invalid: " ^ Show.ill_formed part row)
  | Invalid (names, ontology, why) -> fail 1 ("invalid: " ^ Show.flaw names ontology why)
  | NotCovered what -> fail 3 ("not covered: " ^ Show.escaped (List.filteri (fun i _ -> i < Show.most_bytes) what))
  | NoCertificate when looks_like_ron bytes -> fail 3 "not covered: RON; only the compact encoding is read"
  | NoCertificate -> fail 2 "unreadable: the file is no certificate of version 1 or 2 in the compact encoding"

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 400 };
  match List.filter (( <> ) "--ids") (List.tl (Array.to_list Sys.argv)) with
  | [ ("--help" | "-h") ] -> print usage
  | [ path ] -> (
      try run path with
      | Sys_error cause -> fail 2 ("unreadable: " ^ String.escaped cause)
      | Stack_overflow -> fail 3 "too large to check: the stack is full; raise `ulimit -s`"
      | Out_of_memory -> fail 3 "too large to check: the memory is full")
  | _ -> fail 2 "usage: verified-check CERT"
