# What `make install` brings besides the programs, and the checks of an installation.
