;;; tlaps-mode.el --- TLA+ proofs, checked by tlaps-rs as you type  -*- lexical-binding: t -*-

(require 'eglot)

(define-derived-mode tlaps-mode prog-mode "TLA+"
  "Edit a TLA+ module, with tlaps-rs as its language server."
  (setq-local comment-start "\\* ")
  ;; Columns carry meaning, and the server indents a new line.
  (setq-local indent-tabs-mode nil)
  (electric-indent-local-mode -1))

(defun tlaps-newline ()
  "Start a line that is aligned with its bullet list, or has the next step's number."
  (interactive)
  (newline)
  (when (and (eolp) (eglot-current-server))
    (eglot-format (point) nil ?\n)
    (end-of-line)))

(define-key tlaps-mode-map (kbd "RET") #'tlaps-newline)

(add-to-list 'auto-mode-alist '("\\.tla\\'" . tlaps-mode))
(add-to-list 'eglot-server-programs '(tlaps-mode "tlaps-rs" "lsp"))
(add-hook 'tlaps-mode-hook #'eglot-ensure)

(provide 'tlaps-mode)
