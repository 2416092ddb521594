#include "views/form/field_control.h"

#include "views/theme/colors.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QAbstractItemView>
#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QStringListModel>

#include <algorithm>

namespace migrascope {
namespace {

class LineControl : public FieldControl {
public:
    LineControl(QLineEdit *edit, FormSession &session, Locate locate)
        : FieldControl(edit, session, std::move(locate)),
          m_edit(edit),
          m_choices(new QStringListModel(this)),
          m_completer(new QCompleter(m_choices, this)),
          m_offer(edit->addAction(iconNamed(QStringLiteral("chevron-down")), QLineEdit::TrailingPosition))
    {
        edit->setMaxLength(std::numeric_limits<int>::max());
        m_completer->setCaseSensitivity(Qt::CaseInsensitive);
        m_completer->setFilterMode(Qt::MatchContains);
        m_completer->setMaxVisibleItems(12);
        edit->setCompleter(m_completer);
        m_offer->setText(FieldControl::tr("Show the choices"));
        m_offer->setShortcut(Qt::Key_F4);
        m_offer->setShortcutContext(Qt::WidgetShortcut);
        connect(m_offer, &QAction::triggered, this, &LineControl::offerChoices);
        connect(edit, &QLineEdit::textChanged, this, &LineControl::type);
        connect(m_completer, qOverload<const QString &>(&QCompleter::activated), this, &LineControl::choose);
    }

    void offerChoices() override
    {
        m_edit->setFocus();
        m_completer->setCompletionPrefix({});
        m_completer->complete();
    }

protected:
    void fill(const FormField &field) override
    {
        m_edit->setReadOnly(!field.set);
        m_edit->setFrame(field.set != nullptr);
        m_edit->setPlaceholderText(field.set || !field.placeholder.isEmpty() ? field.placeholder
                                                                             : FieldControl::tr("None"));
        m_offer->setVisible(field.set && !field.choices.isEmpty());
        if (m_choices->stringList() != field.choices)
            m_choices->setStringList(field.choices);
        if (m_edit->text() != field.value) {
            const int position = m_edit->hasFocus() ? m_edit->cursorPosition() : 0;
            m_edit->setText(field.value);
            m_edit->setCursorPosition(position);
        }
    }

    bool eventFilter(QObject *watched, QEvent *event) override
    {
        // While the list is open, the window's shortcuts would be dead.
        if (event->type() == QEvent::ShortcutOverride &&
            static_cast<QKeyEvent *>(event)->modifiers() & Qt::ControlModifier && m_choices->rowCount() > 0)
            m_completer->popup()->hide();
        return FieldControl::eventFilter(watched, event);
    }

private:
    QLineEdit *m_edit;
    QStringListModel *m_choices;
    QCompleter *m_completer;
    QAction *m_offer;
};

class LinesControl : public FieldControl {
public:
    LinesControl(QPlainTextEdit *edit, FormSession &session, Locate locate)
        : FieldControl(edit, session, std::move(locate)), m_edit(edit)
    {
        edit->setFont(codeFont());
        edit->setTabChangesFocus(true);
        edit->setUndoRedoEnabled(false);
        connect(edit, &QPlainTextEdit::textChanged, this, [this] { type(text()); });
    }

protected:
    void fill(const FormField &field) override
    {
        m_edit->setReadOnly(!field.set);
        m_edit->setPlaceholderText(field.placeholder);
        if (text() != field.value) {
            const int position = m_edit->textCursor().position();
            m_edit->setPlainText(field.value);
            QTextCursor cursor = m_edit->textCursor();
            cursor.setPosition(m_edit->hasFocus() ? std::min(position, m_edit->document()->characterCount() - 1) : 0);
            m_edit->setTextCursor(cursor);
        }
        const QFontMetrics metrics = m_edit->fontMetrics();
        const int wrapped = static_cast<int>(field.value.size() / 40);
        const int lines = std::clamp(std::max(m_edit->blockCount(), wrapped + 1), 3, 10);
        m_edit->setFixedHeight(lines * metrics.lineSpacing() + 14);
    }

private:
    /// toPlainText() would turn no-break spaces into spaces.
    QString text() const { return m_edit->document()->toRawText().replace(QChar::ParagraphSeparator, u'\n'); }

    QPlainTextEdit *m_edit;
};

class FlagControl : public FieldControl {
public:
    FlagControl(QCheckBox *box, FormSession &session, Locate locate)
        : FieldControl(box, session, std::move(locate)), m_box(box)
    {
        connect(box, &QCheckBox::toggled, this, [this](bool isOn) { choose(QVariant(isOn).toString()); });
    }

protected:
    void fill(const FormField &field) override
    {
        m_box->setText(plainMenuText(field.label));
        m_box->setEnabled(field.set != nullptr);
        m_box->setChecked(field.value == u"true");
    }

private:
    QCheckBox *m_box;
};

class ChoiceControl : public FieldControl {
public:
    ChoiceControl(QComboBox *box, FormSession &session, Locate locate)
        : FieldControl(box, session, std::move(locate)), m_box(box)
    {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(4);
        box->setMaxVisibleItems(20);
        box->view()->installEventFilter(this);
        // Without the wheel, which is for scrolling the form.
        box->setFocusPolicy(Qt::StrongFocus);
        connect(box, &QComboBox::activated, this, [this](int index) { choose(m_values.value(index)); });
    }

    void offerChoices() override { m_box->showPopup(); }

protected:
    void fill(const FormField &field) override
    {
        m_box->setEnabled(field.set != nullptr);
        if (m_box->view()->isVisible())
            return;
        QStringList values = field.choices;
        if (!values.contains(field.value))
            values.prepend(field.value);
        if (std::exchange(m_values, values) != values) {
            m_box->clear();
            for (const QString &value : std::as_const(values))
                m_box->addItem(value.isEmpty() ? field.placeholder : value);
        }
        m_box->setCurrentIndex(static_cast<int>(values.indexOf(field.value)));
    }

    bool eventFilter(QObject *watched, QEvent *event) override
    {
        if (watched != m_box) {
            // The choice, if there is one, comes just after.
            if (event->type() == QEvent::Hide)
                QMetaObject::invokeMethod(this, [this] { emit listClosed(m_box); }, Qt::QueuedConnection);
            return false;
        }
        if (event->type() != QEvent::Wheel)
            return FieldControl::eventFilter(watched, event);
        event->ignore();
        return true;
    }

private:
    QComboBox *m_box;
    QStringList m_values;
};

} // namespace

FieldControl *FieldControl::create(FormField::Kind kind, FormSession &session, Locate locate, QWidget *parent)
{
    switch (kind) {
    case FormField::Kind::Lines:
        return new LinesControl(new QPlainTextEdit(parent), session, std::move(locate));
    case FormField::Kind::Flag:
        return new FlagControl(new QCheckBox(parent), session, std::move(locate));
    case FormField::Kind::Choice:
        return new ChoiceControl(new QComboBox(parent), session, std::move(locate));
    case FormField::Kind::Text:
    case FormField::Kind::Code:
        break;
    }
    auto *edit = new QLineEdit(parent);
    if (kind == FormField::Kind::Code)
        edit->setFont(codeFont());
    return new LineControl(edit, session, std::move(locate));
}

FieldControl::FieldControl(QWidget *widget, FormSession &session, Locate locate)
    : QObject(widget), m_session(session), m_locate(std::move(locate))
{
    widget->installEventFilter(this);
}

void FieldControl::display(const FormField &field)
{
    const QScopedValueRollback filling(m_isFilling, true);
    widget()->setAccessibleName(field.label);
    widget()->setAccessibleDescription(field.help);
    widget()->setToolTip(field.help.isEmpty() ? QString() : plainToolTip(field.help));
    fill(field);
}

void FieldControl::type(const QString &value)
{
    if (!m_isFilling)
        m_session.type(m_locate(), value);
}

void FieldControl::choose(const QString &value)
{
    if (m_isFilling)
        return;
    m_session.type(m_locate(), value);
    m_session.finishTyping();
}

bool FieldControl::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::KeyPress)
        return handleKey(*static_cast<QKeyEvent *>(event));
    if (event->type() == QEvent::FocusIn) {
        const Qt::FocusReason reason = static_cast<QFocusEvent *>(event)->reason();
        if (reason == Qt::MouseFocusReason || reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason)
            m_session.pointAt(m_locate());
    } else if (event->type() == QEvent::FocusOut) {
        m_session.leaveField(static_cast<QFocusEvent *>(event)->reason());
    }
    return QObject::eventFilter(watched, event);
}

bool FieldControl::handleKey(QKeyEvent &event)
{
    if (event.key() == Qt::Key_Escape)
        return discard();
    if ((event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter) && qobject_cast<QLineEdit *>(widget()))
        m_session.leaveField(Qt::OtherFocusReason);
    return false;
}

} // namespace migrascope
