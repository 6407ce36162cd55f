.PHONY: load

load: ## Run the load trials on loopback, or LOAD='soak limits'; RECORD=1 updates the manual
	@.ci/install-packages build load
	@$(MAKE) $(PARALLEL) all
	@RECORD='$(RECORD)' python3 -B tests/load $(BINARY) $(LOAD)
