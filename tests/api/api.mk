# This test scripts the solvers' outcomes, to reach those that no small request does.
$(BUILD)/tests/api/outcomes_test: private PROGRAM_FLAGS := \
	-Wl,--wrap=lc_solve_pattern,--wrap=lc_solve_plan
