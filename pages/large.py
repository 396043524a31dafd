import streamlit as st

st.write("large")
