$(patsubst %.c,$(BUILD)/%,$(wildcard tests/cut_lists/*_test.c)): $(BUILD)/tests/api/client.o
$(BUILD)/tests/fuzz/cut_list_fuzz: $(BUILD)/tests/cut_lists/zipped.o
