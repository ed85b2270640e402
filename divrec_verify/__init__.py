"""divrec"""
