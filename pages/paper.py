import streamlit as st

st.write("paper")
