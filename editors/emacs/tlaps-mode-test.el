;;; tlaps-mode-test.el --- The server, as eglot drives it  -*- lexical-binding: t -*-

(require 'ert)
(require 'seq)

(defconst tlaps-test-deadline 60 "In seconds.  It only ends a broken test.")

(defun tlaps-test-wait (look)
  "Give the first value of LOOK that is not nil."
  (let ((end (+ (float-time) tlaps-test-deadline)) found)
    (while (not (setq found (funcall look)))
      (should (< (float-time) end))
      (accept-process-output nil 0.05))
    found))

(defun tlaps-test-expect-diagnostics (&rest expected)
  "Wait for Flymake to show only EXPECTED, each a line and a part of its message."
  (tlaps-test-wait
   (lambda ()
     ;; In batch mode, Emacs is never idle and so would neither send changes nor start Flymake.
     (eglot--signal-textDocument/didChange)
     (flymake-start)
     (let ((shown (flymake-diagnostics)))
       (and (= (length shown) (length expected))
            (seq-every-p
             (pcase-lambda (`(,line ,text))
               (seq-some (lambda (it)
                           (and (= line (line-number-at-pos (flymake-diagnostic-beg it)))
                                (string-search text (flymake-diagnostic-text it))))
                         shown))
             expected))))))

(defun tlaps-test-go-past (text)
  (goto-char (point-min))
  (search-forward text))

(ert-deftest tlaps-a-proof-is-written-and-mended ()
  (find-file (expand-file-name "Small.tla" (make-temp-file "proofs" t)))
  (switch-to-buffer (current-buffer))
  (insert "---- MODULE Small ----\nEXTENDS Naturals\nLimit == 3\n"
          "LEMMA Gap == Limit < 9\n"
          "THEOREM ASSUME NEW n \\in Nat PROVE n + Limit > 2\n"
          "<1>1. Limit = 4\n  BY DEF Limit\n====\n")
  (save-buffer)
  (run-hooks 'post-command-hook)
  (tlaps-test-wait #'eglot-current-server)
  (tlaps-test-expect-diagnostics '(4 "no proof") '(6 "without a QED") '(7 "does not follow"))

  (tlaps-test-go-past "Limit = 4")
  (replace-match "Limit = 3")
  (tlaps-test-go-past "BY DEF Limit")
  (execute-kbd-macro (vconcat "\rQED\rBY <1>1"))
  (should (string-search "DEF Limit\n<1>2. QED\n  BY <1>1\n====" (buffer-string)))
  (tlaps-test-expect-diagnostics '(4 "no proof"))

  (tlaps-test-go-past "QE")
  (let (hover)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
    (should (string-search "PROVE  n + Limit > 2" (tlaps-test-wait (lambda () hover)))))

  (tlaps-test-go-past "n + Lim")
  (xref-find-definitions "Limit")
  (should (looking-at "Limit == 3"))

  (tlaps-test-go-past "LEMMA")
  (let ((eglot-confirm-server-initiated-edits nil)
        ;; Otherwise eglot takes it for a click, and opens a menu.
        (last-nonmenu-event ?a)
        (completing-read-function (lambda (&rest _) "Add the missing facts and DEFs")))
    (cl-letf (((symbol-function 'y-or-n-p) #'always))
      (eglot-code-actions (point) (point) "quickfix" t)
      (tlaps-test-expect-diagnostics)))
  (should (string-search "Limit < 9\n  BY DEF Limit\n" (buffer-string)))
  (eglot-shutdown (eglot-current-server)))
