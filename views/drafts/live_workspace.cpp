#include "views/drafts/live_workspace.h"

#include "models/items/following.h"

#include <QFileInfo>

namespace migrascope {
namespace {

/// Long enough to take the keys of a quick word together.
constexpr int typingPauseMs = 60;

} // namespace

LiveWorkspace::LiveWorkspace(const Formats &formats, Navigator &navigator, Drafts &drafts)
    : m_navigator(navigator), m_drafts(drafts), m_loader(formats)
{
    m_reader.setMaxThreadCount(1);
    m_pause.setSingleShot(true);
    m_pause.setInterval(typingPauseMs);
    connect(&m_pause, &QTimer::timeout, this, &LiveWorkspace::startLoad);
    connect(&drafts, &Drafts::changed, this, &LiveWorkspace::noteChange);
    connect(&drafts, &Drafts::applied, this, &LiveWorkspace::noteEdit);
    connect(&drafts, &Drafts::opened, this, [this](const Draft *draft) {
        // It was opened with the text that the outlines have.
        if (draft->readOnlyReason().isEmpty())
            m_request.options.unsaved.insert(draft->path(), draft->current());
    });
    connect(&drafts, &Drafts::closing, this,
            [this](const Draft *draft) { m_request.options.unsaved.remove(draft->path()); });
    connect(&m_watcher, &DiskWatcher::changed, this, &LiveWorkspace::checkDisk);
    connect(&m_loader, &WorkspaceLoader::loaded, this, &LiveWorkspace::showLoaded);
    connect(&m_loader, &WorkspaceLoader::failed, this, [this](const LoadRequest &request, const QString &message) {
        emit failed(message);
        finishLoad(request);
    });
}

void LiveWorkspace::adopt(const LoadRequest &request)
{
    m_loader.cancel();
    m_pause.stop();
    m_applied.reset();
    m_rescan = Rescan::No;
    m_isRescanning = true;
    finishLoad(request);
    // The files were read before they were watched.
    checkDisk();
}

LoadRequest LiveWorkspace::request() const
{
    LoadRequest current = m_request;
    current.options.unsaved.clear();
    for (const Draft *draft : m_drafts.all()) {
        if (draft->readOnlyReason().isEmpty())
            current.options.unsaved.insert(draft->path(), draft->current());
    }
    return current;
}

QStringList LiveWorkspace::changedPaths() const
{
    QStringList paths;
    for (const Draft *draft : m_drafts.all()) {
        const SourceFilePtr loaded = m_request.options.unsaved.value(draft->path(), draft->saved());
        if (loaded != draft->current() && !loaded->isSameAs(*draft->current()))
            paths << draft->path();
    }
    return paths;
}

void LiveWorkspace::noteChange()
{
    if (m_request.paths.isEmpty() || (m_drafts.isCaughtUp() && changedPaths().isEmpty()))
        return;
    m_loader.cancel();
    m_drafts.setCaughtUp(false);
    m_pause.start();
}

void LiveWorkspace::noteEdit(const Edit &edit)
{
    if (m_request.paths.isEmpty() || edit.isEmpty())
        return;
    if (!edit.newFiles.isEmpty() || !edit.moves.isEmpty())
        m_rescan = Rescan::Now;
    m_applied = m_applied.value_or(Edit()) += edit;
    m_drafts.setCaughtUp(false);
    startLoad();
}

void LiveWorkspace::setSaving(bool isSaving)
{
    m_isSaving = isSaving;
    checkDisk();
}

void LiveWorkspace::checkDisk()
{
    if (m_request.paths.isEmpty() || m_isSaving)
        return;
    DiskTexts texts;
    for (const Draft *draft : m_drafts.all())
        texts.append({draft->saved(), nullptr});
    ++m_looksAtDisk;
    m_reader.start([this, texts]() mutable {
        for (auto &[known, onDisk] : texts)
            onDisk = QFileInfo::exists(known->path()) ? SourceFile::read(known->path()) : nullptr;
        QMetaObject::invokeMethod(this, [this, texts] { takeDiskTexts(texts); });
    });
}

void LiveWorkspace::takeDiskTexts(const DiskTexts &texts)
{
    // A later look overtakes this one.
    if (--m_looksAtDisk > 0 || m_request.paths.isEmpty() || m_isSaving)
        return;
    for (const auto &[known, onDisk] : texts) {
        Draft *draft = m_drafts.find(known->path());
        if (!draft || draft->saved() != known || (onDisk && onDisk->isSameAs(*known)))
            continue;
        // What is only shown comes anew with the next outlines.
        if (!draft->readOnlyReason().isEmpty())
            continue;
        if (onDisk && onDisk->isSameAs(*draft->current())) {
            draft->setSaved(onDisk);
        } else if (draft->isModified()) {
            emit conflicted(draft, onDisk);
        } else if (onDisk) {
            draft->reset(onDisk);
        } else {
            m_drafts.close(*draft);
        }
    }
    m_rescan = std::max(m_rescan, Rescan::Idle);
    if (m_drafts.isCaughtUp())
        startLoad();
}

void LiveWorkspace::startLoad()
{
    m_pause.stop();
    m_isRescanning = m_rescan == Rescan::Now || (m_rescan == Rescan::Idle && m_drafts.isCaughtUp());
    if (m_isRescanning)
        m_loader.rescan(request(), m_navigator.outlines());
    else
        m_loader.update(request(), m_navigator.outlines(), changedPaths());
}

void LiveWorkspace::showLoaded(const LoadRequest &request, const Outlines &outlines)
{
    const Outlines before = m_navigator.outlines();
    const Edit applied = std::exchange(m_applied, std::nullopt).value_or(Edit());
    if (m_isRescanning) {
        m_drafts.refreshShownOnly(outlines);
        emit rescanned();
    }
    if (outlines != before) {
        m_navigator.updateOutlines(outlines, selectionAfter(m_navigator.selection(), applied, outlines));
        emit updated();
    }
    if (const std::optional<Link> made = madeBy(applied, before, outlines)) {
        m_navigator.follow(*made, page::source);
        emit arrived();
    }
    finishLoad(request);
}

void LiveWorkspace::finishLoad(const LoadRequest &request)
{
    // A file that was opened meanwhile still has the text that it was opened with.
    QHash<QString, SourceFilePtr> loaded = std::exchange(m_request, request).options.unsaved;
    loaded.insert(request.options.unsaved);
    loaded.removeIf([this](const auto &entry) { return !m_drafts.find(entry.key()); });
    const bool openedMore = loaded.size() > request.options.unsaved.size();
    m_request.options.unsaved = loaded;
    if (m_isRescanning) {
        m_rescan = Rescan::No;
        m_watcher.watch(request.paths, m_navigator.outlines(), loaded.keys());
        if (openedMore)
            checkDisk();
    }
    m_drafts.setCaughtUp(changedPaths().isEmpty());
    if (!m_loader.isLoading() && (!m_drafts.isCaughtUp() || m_rescan != Rescan::No))
        startLoad();
}

} // namespace migrascope
