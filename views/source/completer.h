#pragma once

#include "views/editor/choice_popup.h"
#include "views/source/source_editor.h"
#include "views/widgets/latest_job.h"

#include <QPointer>

namespace migrascope {

/// Offers what may be written at an editor's cursor, as the user types and on request.
/// Tab always takes the offer. Enter does so only if the user asked for the list or has moved in it.
class Completer : public QObject {
    Q_OBJECT

public:
    explicit Completer(SourceEditor &editor);

    void ask();
    bool isBusy() const { return m_job.isRunning(); }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    /// What opened the list.
    enum class Cause { Typing, Punctuation, LastChoice, Request };

    /// The author's last answer. Its places are counted so that typing at the cursor moves neither.
    struct Offer {
        QList<Completion> items{};
        /// Of what a choice replaces.
        int begin = 0;
        int fromEnd = 0;
        /// Where the text that narrows the items starts, and what counts as typed before that.
        int typedFrom = 0;
        QString typedBefore{};
    };

    bool isOpen() const { return m_popup && m_popup->isVisible(); }
    void noteTyped(const QString &text);
    bool invitesChoice(QChar typed) const;
    void request(Cause cause);
    void take(const EditPoint &point, const Completions &completions);
    QString typedText() const;
    void narrow();
    void place();
    void close();
    bool takesEnter() const;
    bool handleKey(const QKeyEvent &event);
    void accept(int row);

    SourceEditor &m_editor;
    LatestJob m_job;
    QPointer<ChoicePopup> m_popup;
    Offer m_offer;
    QList<Completion> m_shown;
    Cause m_cause = Cause::Typing;
    bool m_hasMoved = false;
    /// The change to the text that is under way is the user's typing in the word.
    bool m_isTyping = false;
};

} // namespace migrascope
