$(call script_test,check,docs,python3 -B Tests/docs/check_docs.py,need-compiler)
$(call script_test,check,docs-checker,python3 -B Tests/docs/test_checker.py,need-compiler)
