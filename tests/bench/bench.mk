# The benchmark program. It is built with the tests too, where run.sh tries it on tiny cases.

BENCH_PROGRAM := $(BUILD)/tests/bench/bench

.PHONY: bench bench-program

bench: ## Run the benchmarks, or BENCH=layer; CASES=file and ONLY=text choose the instances
	@.ci/install-packages build test
	@$(MAKE) $(PARALLEL) bench-program
	@$(BENCH_PROGRAM) $(if $(CASES),--cases '$(CASES)') $(if $(ONLY),--only '$(ONLY)') \
		$(BINARY) $(BENCH)

bench-program: $(BINARY) $(BENCH_PROGRAM)

$(BENCH_PROGRAM): $(call helpers,tests/bench/) $(ARCHIVE)
	$(call step,LINK,$@) $(LINK) -o $@ $^ $(TEST_LIBS) $(LIBS)

# The yardstick stays the same whatever CFLAGS say: optimised, and scalar.
$(BUILD)/tests/bench/textbook.o: private OBJECT_FLAGS := -O2 -fno-tree-vectorize

check/tests/bench/run.sh: $(BENCH_PROGRAM)
