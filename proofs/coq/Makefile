# `make` proves Theorems.v and CylinderTheorems.v, and `make four-tonic` proves FourTonic.v.
# docs/trust.md is the guide.

# Needed for tonicity 4, and when a certificate in proofs/ differs from its export in data/.
VERIFY_BITONIC ?= MAKEFLAGS= cargo run --release --quiet --
# A job takes about 0.5 GB. `make -jN` overrides this.
JOBS ?= 2
MAKEFLAGS += --jobs=$(JOBS) --no-builtin-rules

# Editors read _CoqProject too. It hides Rocq's advice to use names that Coq 8.16 does not have.
LIBRARY := $(shell grep '^-Q' _CoqProject)
OPTIONS := $(filter-out -arg,$(shell cat _CoqProject))
# Rocq has the old commands only if its compatibility package is installed.
old_or_new = $(if $(shell command -v $(1)),$(1),rocq $(2))
COQC := $(call old_or_new,coqc,compile) -q -noglob $(OPTIONS)
COQDEP := $(call old_or_new,coqdep,dep)
COQCHK := $(call old_or_new,coqchk,check)

# Shell code that sets `hash` to the SHA-256 of a file, or else fails. Many Macs have only shasum.
hash_of = hash=$$({ sha256sum <$(1) || shasum -a 256 <$(1) || openssl dgst -sha256 -r <$(1); } 2>/dev/null | cut -c 1-64); \
  [ $${\#hash} = 64 ] || { echo "cannot hash $(1): that needs sha256sum, shasum or openssl" >&2; exit 1; }

EXPORTS := data/BitonicCertificate.v data/RealSpacingCertificate.v data/CylinderCertificate.v
THEOREMS := Theorems CylinderTheorems
FOLDERS := common spaces reduction checker cylinder_checker sharpness
SOURCES := Statement.v Cylinder.v Cases.v $(THEOREMS:=.v) $(wildcard $(FOLDERS:=/*.v))
SHARD_COUNT := 16
FOUR := shards/FourTonicCertificate
SHARDS := $(addprefix $(FOUR)_,$(shell seq $(SHARD_COUNT)))

.PHONY: theorems four-tonic coqchk clean always
.DELETE_ON_ERROR:

theorems: $(THEOREMS:=.vo)
	@cat $(THEOREMS:=.out)

four-tonic: FourTonic.vo
	@cat FourTonic.out

coqchk: $(THEOREMS:=.vo)
	$(COQCHK) -silent --output-context $(LIBRARY) $(addprefix StripTsp.,$(THEOREMS))

clean:
	rm -rf shards .depend *.out *.vo *.vo[ks] */*.vo */*.vo[ks] .*.aux */.*.aux .*.cache

%.vo: %.v
	$(COQC) $<

# What they print is kept, so that a build with nothing to do prints it too.
$(THEOREMS:=.vo) FourTonic.vo: %.vo: %.v
	$(COQC) $< >$*.out

# An export names its certificate's hash. A checkout's timestamps would say nothing.
data/BitonicCertificate.v: ../bitonic.cert always
data/RealSpacingCertificate.v: ../real-spacing.cert always
data/CylinderCertificate.v: ../cylinder.cert always
$(EXPORTS):
	@$(call hash_of,$(filter %.cert,$^)); grep -qs "sha256 $$hash" $@ || \
	  $(VERIFY_BITONIC) export-coq $(filter %.cert,$^) --out data --module $(basename $(@F))

shards/tonicity-4.cert: ../tonicity-4.sha256
	mkdir -p shards
	$(VERIFY_BITONIC) prove --tonicity 4 --delta 6.43 --output $@
	@$(call hash_of,$@); grep -q "^$$hash " $< || { echo "$@ does not have the hash in $<" >&2; exit 1; }

shards/exported: shards/tonicity-4.cert
	$(VERIFY_BITONIC) export-coq $< --out shards --module $(notdir $(FOUR)) --shards $(SHARD_COUNT)
	touch $@

$(FOUR).v $(FOUR)_names.v $(SHARDS:=.v): shards/exported ;
$(FOUR)_names.vo: shards/exported checker/Checker.vo
$(SHARDS:=.vo): $(FOUR)_names.vo
$(FOUR).vo: $(SHARDS:=.vo)
FourTonic.vo: $(FOUR).vo reduction/Reduction.vo

.depend: $(SOURCES) $(EXPORTS)
	@command -v $(firstword $(COQDEP)) >/dev/null || \
	  { echo "Coq is missing: on Debian, apt-get install coq" >&2; exit 1; }
	$(COQDEP) $(LIBRARY) $^ >$@

ifneq ($(MAKECMDGOALS),clean)
include .depend
endif
