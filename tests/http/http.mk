# A stream is shared by a worker, the network thread and the clock while it is being sent.
THREAD_TESTS += tests/http/stream_test
# A plan and the threads on its borrowed workers share the pool.
THREAD_TESTS += tests/http/lending_test

$(BINARY)-early-thread: $(BUILD)/server/main.o $(BUILD)/tests/http/early/thread.o $(ARCHIVE)
	$(call step,LINK,$@) $(LINK) -o $@ $^ $(LIBS)

check/tests/http/lifecycle_test: $(BINARY)-early-thread
