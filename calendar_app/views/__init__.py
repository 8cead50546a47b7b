"""The pages. Each asks the engine a question and renders the answer."""
