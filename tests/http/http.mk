# A stream is shared by a worker, the network thread and the clock while it is being sent.
THREAD_TESTS += tests/http/stream_test
