"""Steps turned into pictures and sentences. Nothing here knows Streamlit."""
