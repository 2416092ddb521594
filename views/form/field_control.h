#pragma once

#include "views/form/form_session.h"

namespace migrascope {

/// Makes the widget for one kind of field, and ties it to the session. It belongs to that widget.
class FieldControl : public QObject {
    Q_OBJECT

public:
    /// The field's place changes from one form to the next.
    using Locate = std::function<FormAddress()>;

    static FieldControl *create(FormField::Kind kind, FormSession &session, Locate locate, QWidget *parent);

    QWidget *widget() const { return static_cast<QWidget *>(parent()); }
    /// Touches only what differs, so the cursor stays where it is.
    void display(const FormField &field);
    /// Opens the list of choices, if there is one.
    virtual void offerChoices() {}
    /// Takes back what has not reached the text. False if there is nothing.
    bool discard() { return m_session.discard(m_locate()); }

signals:
    /// A choice's list has closed, with or without a choice.
    void listClosed(QWidget *widget);

protected:
    FieldControl(QWidget *widget, FormSession &session, Locate locate);

    virtual void fill(const FormField &field) = 0;
    void type(const QString &value);
    void choose(const QString &value);

    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    bool handleKey(QKeyEvent &event);

    FormSession &m_session;
    Locate m_locate;
    bool m_isFilling = false;
};

} // namespace migrascope
