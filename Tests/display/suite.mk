$(call script_test,test,settings,python3 Tests/display/settings.py)
