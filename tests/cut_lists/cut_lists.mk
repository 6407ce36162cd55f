$(patsubst %.c,$(BUILD)/%,$(wildcard tests/cut_lists/*_test.c)): $(BUILD)/tests/api/client.o
