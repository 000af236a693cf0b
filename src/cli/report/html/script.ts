/** Makes the copy buttons work. Without it they stay hidden, and the rest of the page is the same. */
export const SCRIPT = `
for (const button of document.querySelectorAll(".command button")) {
  const command = button.previousElementSibling;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(command.textContent);
      return "Copied";
    } catch {
      getSelection().selectAllChildren(command);
      return "Selected";
    }
  };
  button.hidden = false;
  button.addEventListener("click", async () => {
    button.textContent = await copy();
    document.getElementById("status").textContent = button.textContent + ": " + command.textContent;
    setTimeout(() => (button.textContent = "Copy"), 2000);
  });
}
`;
