#include "views/drafts/drafts.h"

#include "models/history/reloading.h"
#include "models/source/saving.h"

namespace migrascope {

Drafts::Drafts(QObject *parent) : QObject(parent) {}

Draft &Drafts::open(const SourceFilePtr &file)
{
    Draft *draft = find(file->path());
    if (!draft) {
        draft = new Draft(file, this);
        m_drafts.insert(file->path(), draft);
        connect(draft, &Draft::changed, this, [this, draft] { emit changed(draft); });
        emit opened(draft);
    }
    return *draft;
}

QList<Draft *> Drafts::modified() const
{
    QList<Draft *> drafts = all();
    drafts.removeIf([](const Draft *draft) { return !draft->isModified(); });
    return drafts;
}

tl::expected<void, QString> Drafts::tryToApply(const Edit &edit)
{
    const auto planned = planSave(edit);
    if (!planned)
        return tl::make_unexpected(planned.error());
    Save onDisk = *planned;
    for (Save::File &file : onDisk.files) {
        if (!file.before)
            continue;
        const Draft &draft = open(file.before);
        if (const QString reason = draft.readOnlyReason(); !reason.isEmpty())
            return tl::make_unexpected(tr("%1 cannot be edited. %2").arg(file.before->fileName(), reason.chopped(1)));
        if (!draft.current()->isSameAs(*file.before))
            return tl::make_unexpected(
                tr("%1 has changed since this edit was worked out").arg(file.before->fileName()));
        file.before = draft.saved();
    }

    const bool goesToDisk = !edit.newFiles.isEmpty() || !edit.moves.isEmpty();
    QList<Draft *> moved;
    for (Draft *draft : std::as_const(m_drafts)) {
        if (std::ranges::none_of(edit.moves, [&](const Edit::Move &move) {
                return draft->path() == move.from || draft->path().startsWith(move.from + u'/');
            }))
            continue;
        moved << draft;
        // Its unsaved text moves with it.
        if (std::ranges::find(onDisk.files, draft->saved(), &Save::File::before) == onDisk.files.end())
            onDisk.files.append({draft->saved(), draft->current()});
    }
    if (auto saved = goesToDisk ? commit(onDisk) : tl::expected<void, QString>(); !saved)
        return saved;

    for (const auto &[before, after] : std::as_const(planned->files)) {
        if (!before)
            continue;
        find(after->path())->change(after);
        if (goesToDisk)
            find(after->path())->setSaved(after);
    }
    for (Draft *draft : std::as_const(moved))
        close(*draft);
    return {};
}

bool Drafts::apply(const EditResult &edit)
{
    const auto outcome = edit.and_then([this](const Edit &each) { return tryToApply(each); });
    if (outcome)
        emit applied(*edit);
    else
        emit failed(outcome.error());
    return outcome.has_value();
}

void Drafts::whenCaughtUp(QObject *context, const std::function<void()> &work)
{
    if (m_isCaughtUp)
        work();
    else
        m_waiting.append({context, work});
}

void Drafts::setCaughtUp(bool isCaughtUp)
{
    m_isCaughtUp = isCaughtUp;
    if (isCaughtUp)
        emit caughtUp();
    // Work that edits leaves the rest waiting for the next load.
    while (m_isCaughtUp && !m_waiting.isEmpty()) {
        const auto [context, work] = m_waiting.takeFirst();
        if (context)
            work();
    }
}

void Drafts::refreshShownOnly(const Outlines &outlines)
{
    for (Draft *draft : all()) {
        for (const OutlinePtr &outline : draft->readOnlyReason().isEmpty() ? Outlines() : outlines) {
            const SourceFilePtr file = filesOf(outline->history()).value(draft->path());
            if (file && !file->isSameAs(*draft->saved()))
                draft->reset(file);
        }
    }
}

void Drafts::close(Draft &draft)
{
    m_drafts.remove(draft.path());
    draft.disconnect(this);
    emit closing(&draft);
    draft.deleteLater();
}

void Drafts::clear()
{
    m_waiting.clear();
    for (Draft *draft : all())
        close(*draft);
    m_isCaughtUp = true;
}

} // namespace migrascope
