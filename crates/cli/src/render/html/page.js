for (const button of document.querySelectorAll("button[data-open]")) {
  button.addEventListener("click", () => {
    for (const proof of button.closest("section").querySelectorAll("details")) {
      proof.open = button.dataset.open === "all";
    }
  });
}

// Not every browser unfolds the proofs around the line that a link leads to.
function reveal() {
  const line = document.getElementById(location.hash.slice(1));
  for (let proof = line?.closest("details"); proof; proof = proof.parentElement.closest("details")) {
    proof.open = true;
  }
  line?.scrollIntoView();
}
addEventListener("hashchange", reveal);
reveal();
