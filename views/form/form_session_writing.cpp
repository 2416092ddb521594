#include "views/form/form_session.h"

#include <QCoreApplication>
#include <QEvent>

namespace migrascope {
namespace {

QString fieldGone()
{
    return FormSession::tr("The text has changed, and no longer has this field");
}

} // namespace

void FormSession::type(const FormAddress &address, const QString &value)
{
    const FormField *field = fieldAt(form(), address);
    if (!field || !field->set)
        return;
    m_followsCursor = false;
    m_typed.type(address, value, field->value);
    m_pause.start();
    QCoreApplication::instance()->installEventFilter(this);
}

/// Only while a value waits for its pause. Whatever command the user gives next must come after it.
bool FormSession::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::Shortcut || event->type() == QEvent::MouseButtonPress)
        writeTyped();
    return QObject::eventFilter(watched, event);
}

void FormSession::finishTyping()
{
    m_typed.close();
    writeTyped();
}

void FormSession::leaveField(Qt::FocusReason reason)
{
    if (reason == Qt::PopupFocusReason || reason == Qt::ActiveWindowFocusReason) {
        writeTyped();
        return;
    }
    finishTyping();
    // The focus may be leaving because the widgets are being brought up to date.
    QMetaObject::invokeMethod(this, &FormSession::changed, Qt::QueuedConnection);
}

bool FormSession::discard(const FormAddress &address)
{
    if (!m_typed.discard(address))
        return false;
    emit changed();
    return true;
}

void FormSession::writeTyped()
{
    m_pause.stop();
    QCoreApplication::instance()->removeEventFilter(this);
    for (const TypedValues::Entry &entry : m_typed.takeTyped()) {
        whenFresh(entry.address, [this, entry](const Form &fresh, const std::optional<FormAddress> &address) {
            write(entry, fresh, address);
        });
    }
}

void FormSession::write(const TypedValues::Entry &entry, const Form &fresh, const std::optional<FormAddress> &address)
{
    using Stage = TypedValues::Entry::Stage;
    const FormField *field = address ? fieldAt(fresh, *address) : nullptr;
    EditResult edit = Edit();
    if (!field || !field->set)
        edit = tl::make_unexpected(fieldGone());
    else if (field->value != entry.value)
        edit = field->set(entry.value);

    if (!edit) {

        if (!m_typed.settle(entry.number, Stage::Refused, edit.error()) && !m_typed.at(entry.address))
            reportLost({TypedValues::Entry{.value = entry.value, .refusal = edit.error()}});
    } else if (!edit->isEmpty() && !m_drafts.apply(edit)) {
        m_typed.settle(entry.number, Stage::Refused, tr("The file cannot be changed"));
    } else {
        m_typed.settle(entry.number, isFresh() ? Stage::ReadBack : Stage::Written);
    }
    emit changed();
}

void FormSession::reportLost(const QList<TypedValues::Entry> &entries)
{
    for (const TypedValues::Entry &entry : entries) {
        const QString reason = entry.refusal.isEmpty() ? fieldGone() : entry.refusal;
        m_drafts.apply(tl::make_unexpected(tr("\"%1\" was not written: %2").arg(entry.value, reason)));
    }
}

void FormSession::trigger(const ActionAddress &address)
{
    m_followsCursor = false;
    finishTyping();
    whenFresh(address.owner, [this, address](const Form &fresh, const std::optional<FormAddress> &owner) {
        const auto action = owner ? actionAt(fresh, {*owner, address.isOfGrid, address.labels}) : std::nullopt;
        if (!action) {
            m_drafts.apply(tl::make_unexpected(
                tr("The text has changed, and \"%1\" no longer applies").arg(address.labels.constLast())));
            return;
        }
        const auto menu = actionAt(fresh, {*owner, address.isOfGrid, address.labels.first(1)});
        const bool adds = action->role == FormAction::Role::Add || menu->role == FormAction::Role::Add;
        if (action->make && m_drafts.apply(action->make()) && adds)
            m_addedIn = address.owner.section;
    });
}

void FormSession::whenFresh(const FormAddress &address, const Change &change)
{

    m_drafts.whenCaughtUp(this, [this, address, change, base = m_shown] {
        if (!base->form)
            return;
        // Not on a worker, since a save may be next in the queue. It is needed only where the user was quicker than
        // a load.
        const Outlines &outlines = m_navigator.outlines();
        const LoadedFormPtr fresh = isLoadedFrom(*base, outlines) ? base : reloadForm(outlines, *base);
        const Form next = fresh->continues(*base) ? fresh->form.value_or(Form()) : Form();
        change(next, FormMatch(*base->form, next).find(address));
    });
}

void FormSession::undo()
{
    if (m_typed.discard())
        emit changed();
    else
        travel(&QTextDocument::undo);
}

void FormSession::redo()
{
    travel(&QTextDocument::redo);
}

void FormSession::travel(void (QTextDocument::*step)())
{
    if (!hasForm())
        return;
    finishTyping();
    const auto go = [this, step, path = m_shown->point.file->path()] {
        if (Draft *draft = m_drafts.find(path))
            (draft->document().*step)();
    };
    if (m_drafts.hasWaitingWork())
        m_drafts.whenCaughtUp(this, go);
    else
        go();
}

} // namespace migrascope
