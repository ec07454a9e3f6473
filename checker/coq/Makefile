# `make` proves the theorem, extracts the checker and builds ./verified-check. It needs Debian's coq and ocaml-nox.

PROOFS := $(wildcard *.v)
DRIVER := show.ml main.ml
OCAMLOPT := ocamlopt -O3 -inline 200 -I build

verified-check: build/Extract.vo build/Examples.vo uint63.ml $(DRIVER)
	cp uint63.ml $(DRIVER) build
	$(OCAMLOPT) -w -a -c build/uint63.ml build/verified.mli build/verified.ml
	$(OCAMLOPT) -w +a-4-40-41-42-44-70 -warn-error +a -o $@ build/uint63.cmx build/verified.cmx $(addprefix build/,$(DRIVER))

build/%.vo: %.v
	coqc -q -noglob -Q build Alcert -o $@ $<

build/depend: $(PROOFS)
	mkdir -p build
	coqdep -Q . Alcert $^ | sed -E 's/ [^:]*:/:/; s|(\./)?([A-Za-z]+\.vo)\b|build/\2|g' >$@

clean:
	rm -rf build verified-check

.PHONY: clean
.DELETE_ON_ERROR:
ifneq ($(MAKECMDGOALS),clean)
include build/depend
endif
