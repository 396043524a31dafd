import streamlit as st

st.write("learn")
