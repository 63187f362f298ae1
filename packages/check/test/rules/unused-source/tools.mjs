export default (_input, { sources }) => sources.files().glob("*");
