#include "views/form/form_session.h"

#include <algorithm>

namespace migrascope {
namespace {

constexpr int typingPauseMs = 350;

Notice refusalNotice(const QString &refusal)
{
    return {Symbol::Error, FormSession::tr("Not written: %1").arg(refusal)};
}

} // namespace

FormSession::FormSession(Navigator &navigator, Drafts &drafts)
    : m_navigator(navigator), m_drafts(drafts), m_shown(std::make_shared<LoadedForm>())
{
    m_pause.setSingleShot(true);
    m_pause.setInterval(typingPauseMs);
    connect(&m_pause, &QTimer::timeout, this, [this] {
        if (m_drafts.isCaughtUp() && !m_job.isRunning())
            writeTyped();
        else
            m_pause.start();
    });
    connect(&drafts, &Drafts::caughtUp, this, &FormSession::load);
    connect(&navigator, &Navigator::outlinesChanged, this, &FormSession::load);
    connect(&drafts, &Drafts::aboutToSave, this, &FormSession::writeTyped);
    // A form that is on its way is for the text before this change.
    connect(&drafts, &Drafts::changed, this, [this] {
        if (!m_drafts.isCaughtUp())
            m_job.cancel();
    });
}

void FormSession::setPoint(const EditPoint &point, bool followsCursor)
{
    const bool isSame = isSameSubject(m_point, point);
    if (!isSame)
        finishTyping();
    const bool hasMoved = point.offset != m_point.offset;
    m_followsCursor = !isSame || (followsCursor && (m_followsCursor || hasMoved));
    m_point = point;
    if (!isSame) {
        m_job.cancel();
        load();
    } else if (m_followsCursor) {
        // Outside what the form shows, the cursor may be in something with a form of its own.
        const Span extent = m_shown->extent();
        if (hasMoved && (m_job.isRunning() || point.offset < extent.begin || point.offset > extent.end))
            load();
        const FormAddress before = m_current;
        followCursor();
        if (m_current != before) {
            emit changed();
            emit currentMoved();
        }
    }
}

const Form &FormSession::form() const
{
    static const Form none;
    return m_shown->form ? *m_shown->form : none;
}

bool FormSession::isFresh() const
{
    return m_drafts.isCaughtUp() && isLoadedFrom(*m_shown, m_navigator.outlines());
}

bool FormSession::isSettled() const
{
    return m_drafts.isCaughtUp() && !m_job.isRunning() && !m_pause.isActive() && !m_drafts.hasWaitingWork();
}

FieldState FormSession::stateOf(const FormAddress &address) const
{
    const FormField *field = fieldAt(form(), address);
    FieldState state{field ? *field : FormField(), m_shown->problems.value(address)};
    if (const TypedValues::Entry *entry = m_typed.at(address)) {
        state.field.value = entry->value;
        if (!entry->refusal.isEmpty())
            state.notices = {refusalNotice(entry->refusal)};
    }
    return state;
}

std::optional<Notice> FormSession::worstIn(const FormAddress &owner) const
{
    const QString refusal = m_typed.refusalIn(owner);
    return refusal.isEmpty() ? m_shown->worstIn(owner) : refusalNotice(refusal);
}

void FormSession::load()
{
    if (!m_drafts.isCaughtUp())
        return;
    m_job.run([outlines = m_navigator.outlines(), point = m_point] { return loadForm(outlines, point); },
              [this](const LoadedFormPtr &loaded) { show(loaded); });
}

void FormSession::show(const LoadedFormPtr &loaded)
{
    const bool isSame = hasForm() && loaded->continues(*m_shown);
    m_obstacle = loaded->obstacle;
    if (isSame && m_obstacle) {
        emit changed();
        return;
    }
    // What was typed into a form that now goes must not go with it.
    if (!isSame || !loaded->form)
        finishTyping();
    const LoadedFormPtr previous = std::exchange(m_shown, loaded);
    std::optional<FormAddress> newcomer;
    if (isSame) {
        newcomer = carryOver(FormMatch(*previous->form, form()));
    } else {
        reportLost(m_typed.clear());
        setCurrent({});
    }
    m_addedIn.reset();
    const FormAddress carried = m_current;
    if (m_followsCursor && !newcomer)
        followCursor();
    emit changed();
    if (!isSame || newcomer || m_current != carried)
        emit currentMoved();
    if (newcomer) {
        emit added(newcomer->row >= 0);
        pointAt(*newcomer);
    }
}

std::optional<FormAddress> FormSession::carryOver(const FormMatch &match)
{
    reportLost(m_typed.carryOver(match, form()));
    const FormAddress before = m_current;
    std::optional<FormAddress> newcomer = m_addedIn ? match.newcomer(*m_addedIn) : std::nullopt;
    const std::optional<FormAddress> section = match.find({before.section});
    // What has gone leaves its place to its neighbour.
    const FormAddress nearest = section ? FormAddress{section->section, before.row} : FormAddress{before.section};
    setCurrent(newcomer.value_or(match.find(before).value_or(nearest)));
    if (section && section->section == m_current.section)
        emit rowsMoved(match.rowsOf(before.section));
    return newcomer;
}

void FormSession::followCursor()
{
    if (!hasForm() || !isSameSubject(m_shown->point, m_point) || !m_shown->point.file->isSameAs(*m_point.file))
        return;
    const FormAddress address = addressOf(form(), {m_shown->point.file, m_point.offset, m_point.offset});
    if (address.section >= 0 && (address.row >= 0 || address.section != m_current.section))
        setCurrent(address);
}

void FormSession::setCurrent(FormAddress address)
{
    const auto within = [](int index, qsizetype count) {
        return std::min(std::max(index, 0), static_cast<int>(count) - 1);
    };
    address.section = within(address.section, form().sections.size());
    const FormSection *section = sectionAt(form(), address);
    m_current = {address.section, within(address.row, section && section->grid ? section->grid->rows.size() : 0)};
}

void FormSession::pointAt(const FormAddress &address)
{
    m_followsCursor = false;
    if (address.section != m_current.section || (address.row >= 0 && address.row != m_current.row)) {
        finishTyping();
        setCurrent(address);
        emit changed();
    }
    // The offsets of a form that is behind would point at other text.
    if (const Span span = spanAt(form(), address); span.isValid() && isFresh())
        emit spanPointed(span);
}

} // namespace migrascope
