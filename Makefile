BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla -Wundef
FLAGS := -std=c11 -D_GNU_SOURCE -I. -pthread $(WARNINGS)
LIBS := $(shell pkg-config --libs libmicrohttpd jansson) -lm -pthread
SOURCES := $(sort $(shell find core api server -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)

$(BUILD)/layercut: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)
