"""Calculators for inspectors: may this flaw stay, and for how long?"""
