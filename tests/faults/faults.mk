# The project's own calls of these go to failing.c.
$(BUILD)/tests/faults/allocation_test: private PROGRAM_FLAGS := \
	$(patsubst %,-Xlinker --wrap=%,malloc calloc realloc free iconv_open lc_now)
