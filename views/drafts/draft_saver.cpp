#include "views/drafts/draft_saver.h"

#include "models/authoring/author.h"
#include "models/history/reloading.h"

namespace migrascope {

DraftSaver::DraftSaver(Navigator &navigator, Drafts &drafts, LiveWorkspace &live)
    : m_navigator(navigator), m_drafts(drafts), m_live(live)
{
}

void DraftSaver::save(bool rehashes, const std::function<void()> &then)
{
    m_then = then;
    if (std::exchange(m_isSaving, true)) {
        m_next = rehashes;
        return;
    }
    emit m_drafts.aboutToSave();
    m_drafts.whenCaughtUp(this, [this, rehashes] { write(rehashes ? rehash() : QString()); });
}

QString DraftSaver::rehash()
{
    QString failure;
    for (const OutlinePtr &outline : Outlines(m_navigator.outlines())) {
        const History &history = outline->history();
        if (!history.author || !history.author->hasHashes())
            continue;
        const QHash<QString, SourceFilePtr> files = filesOf(history);
        QStringList paths;
        for (const Draft *draft : m_drafts.modified()) {
            if (files.contains(draft->path()))
                paths << draft->path();
        }
        const EditResult edit = paths.isEmpty() ? Edit() : history.author->rehashOnSave(history, paths);
        if (edit)
            m_drafts.apply(edit);
        else
            failure = edit.error();
    }
    return failure;
}

void DraftSaver::write(const QString &rehashFailure)
{
    Save save;
    for (const Draft *draft : m_drafts.modified())
        save.files.append({draft->saved(), draft->current()});
    m_live.setSaving(true);
    m_writer.start([this, save, rehashFailure] {
        QMetaObject::invokeMethod(this, [=, this, outcome = commit(save)] { finish(save, outcome, rehashFailure); });
    });
}

void DraftSaver::finish(const Save &save, const tl::expected<void, QString> &outcome, const QString &rehashFailure)
{
    for (const auto &[before, after] : outcome ? save.files : QList<Save::File>()) {
        if (Draft *draft = m_drafts.find(after->path()))
            draft->setSaved(after);
    }
    m_isSaving = false;
    m_live.setSaving(false);
    const std::function<void()> then = std::exchange(m_then, {});
    const std::optional<bool> next = std::exchange(m_next, std::nullopt);
    if (!outcome) {
        emit failed(outcome.error(), false);
        return;
    }
    emit saved(static_cast<int>(save.files.size()));
    if (!rehashFailure.isEmpty())
        emit failed(rehashFailure, true);
    if (next)
        this->save(*next, then);
    else if (then)
        then();
}

} // namespace migrascope
