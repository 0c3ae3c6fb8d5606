// In a frame that is sandboxed without allow-forms, a form never gets its submit event, even if it
// sends nothing anywhere. Its button still gets a click, from the Enter key too, so that submits
// it.

addEventListener("click", (event) => {
  const submitter = event.target instanceof Element && event.target.closest("button[type=submit]");
  if (!(submitter instanceof HTMLButtonElement) || !submitter.form || self === top) return;
  event.preventDefault();
  if (!submitter.form.reportValidity()) return;
  const options = { submitter, bubbles: true, cancelable: true };
  submitter.form.dispatchEvent(new SubmitEvent("submit", options));
});
