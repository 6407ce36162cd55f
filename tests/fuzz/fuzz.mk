# libFuzzer targets, built by clang with ASan and UBSan in build/fuzz. Each tests/fuzz/NAME_fuzz.c
# is one, and starts from the files in tests/fuzz/seeds/NAME.

FUZZERS := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_PROGRAMS := $(FUZZERS:%=$(BUILD)/tests/fuzz/%_fuzz)
DURATION := 60

# Clang does not define __SANITIZE_ADDRESS__, by which the workspace makes overruns visible. Tracing
# comparisons helps to get past a parser, but only slows the solvers.
FUZZ_BUILD := CC=clang SANITIZE=fuzz CFLAGS='-O1 -gline-tables-only' \
	SANITIZER_fuzz='$(SANITIZER_asan) -fsanitize=fuzzer-no-link' CPPFLAGS=-D__SANITIZE_ADDRESS__ \
	CORE_FLAGS='-ffp-contract=off -fno-sanitize-coverage=trace-cmp'

.PHONY: fuzz fuzz-programs

fuzz: ## Fuzz for DURATION=60 seconds in all; FUZZERS=solve picks targets, SEED=1 starts afresh
	@.ci/install-packages build fuzz
	@$(MAKE) $(PARALLEL) fuzz-programs $(FUZZ_BUILD)
	@SEED='$(SEED)' tests/fuzz/fuzz.sh build/fuzz $(DURATION) $(FUZZERS)

fuzz-programs: $(FUZZ_PROGRAMS)
	@:

# UBSan's check of 128-bit products calls a routine that libgcc lacks.
$(FUZZ_PROGRAMS): %: %.o $(filter-out %_fuzz.o,$(call helpers,tests/fuzz/)) $(ARCHIVE)
	$(call step,LINK,$@) $(LINK) -fsanitize=fuzzer --rtlib=compiler-rt --unwindlib=libgcc \
		-o $@ $^ $(LIBS)
