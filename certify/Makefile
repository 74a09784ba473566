# `build` runs this in a copy of the folder, so that nothing is written beside the sources.
THEORIES := $(shell find theories -name '*.v' | sort)
PROOFS := $(THEORIES) checker/Extraction.v
# In the order of their dependencies.
DRIVER := checker/input.ml checker/progress.ml checker/hardness.ml checker/main.ml
OCAMLOPT := ocamlfind ocamlopt -I checker -inline 100

hitcat-checker: checker/verified.cmx $(DRIVER)
	$(OCAMLOPT) -w +a-4-70 -warn-error +a -strict-sequence $^ -o $@.new
	mv $@.new $@

checker/verified.cmx: checker/Extraction.vo
	$(OCAMLOPT) -w -a -c checker/verified.mli checker/verified.ml

theories: $(THEORIES:.v=.vo)

%.vo: %.v
	coqc -q $$(cat _CoqProject) $<

dependencies: $(PROOFS)
	coqdep -f _CoqProject $^ >$@

include dependencies
.PHONY: theories
.DELETE_ON_ERROR:
