#pragma once

#include "views/drafts/drafts.h"
#include "views/form/typed_values.h"
#include "views/widgets/latest_job.h"

#include <QTimer>

namespace migrascope {

/// All that a widget shows of one field.
struct FieldState {
    /// Its value is what the user typed, while that matters.
    FormField field{};
    QList<Notice> notices{};
};

/// Keeps a form in step with the text, and turns what is done in it into edits. The widgets only show its state.
class FormSession : public QObject {
    Q_OBJECT

public:
    FormSession(Navigator &navigator, Drafts &drafts);

    void setPoint(const EditPoint &point, bool followsCursor);

    bool hasForm() const { return m_shown->form.has_value(); }
    /// An empty one where there is none.
    const Form &form() const;
    const LoadedFormPtr &loaded() const { return m_shown; }
    /// Set while the text does not parse. The form is then the last good one, if there was any.
    const std::optional<Notice> &obstacle() const { return m_obstacle; }
    /// Nothing is waiting to be written, loaded or shown.
    bool isSettled() const;
    FieldState stateOf(const FormAddress &address) const;
    /// The gravest thing to say about a section or row, its parts included.
    std::optional<Notice> worstIn(const FormAddress &owner) const;

    /// The section and row.
    const FormAddress &current() const { return m_current; }
    /// The user has gone to a part. Its section and row become the current ones, and its text is revealed.
    void pointAt(const FormAddress &address);

    /// Written after a pause.
    void type(const FormAddress &address, const QString &value);
    /// The user is done with the field, and its value is written now.
    void finishTyping();
    /// The same for a field that loses the focus, unless a list or another window has only borrowed it.
    void leaveField(Qt::FocusReason reason);
    /// Takes back a value that has not reached the text. False if there is none.
    bool discard(const FormAddress &address);
    void trigger(const ActionAddress &address);
    void undo();
    void redo();

signals:
    void changed();
    /// Comes before changed(), with the new place of each row of the current section, if that section stays.
    void rowsMoved(const QList<int> &places);
    /// The current part has changed by other means than pointing, and should be brought into sight.
    void currentMoved();
    /// The current part is new, and should get the focus.
    void added(bool isRow);
    void spanPointed(const migrascope::Span &span);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    using Change = std::function<void(const Form &fresh, const std::optional<FormAddress> &address)>;

    void load();
    void show(const LoadedFormPtr &loaded);
    /// Keeps the user's place and values in a later form of the same thing. Gives what they have just added.
    std::optional<FormAddress> carryOver(const FormMatch &match);
    void followCursor();
    void setCurrent(FormAddress address);
    bool isFresh() const;

    void writeTyped();
    /// For values that have no field left to say it at.
    void reportLost(const QList<TypedValues::Entry> &entries);
    void write(const TypedValues::Entry &entry, const Form &fresh, const std::optional<FormAddress> &address);
    /// Calls `change` once the text has been loaded, with the form of that text and the part's place in it.
    void whenFresh(const FormAddress &address, const Change &change);
    void travel(void (QTextDocument::*step)());

    Navigator &m_navigator;
    Drafts &m_drafts;
    EditPoint m_point;
    bool m_followsCursor = false;
    LoadedFormPtr m_shown;
    std::optional<Notice> m_obstacle;
    FormAddress m_current;
    TypedValues m_typed;
    QTimer m_pause;

    /// The section in which something has just been added, or -1 for the form.
    std::optional<int> m_addedIn;
    LatestJob m_job;
};

} // namespace migrascope
