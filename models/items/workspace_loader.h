#pragma once

#include "models/items/outline.h"

#include <QObject>
#include <QThreadPool>
#include <QTimer>

namespace migrascope {

struct LoadRequest {
    QStringList paths{};
    LoadOptions options{};
};

/// Loads on a worker thread. The newest job wins: one that was cancelled or overtaken reports nothing.
class WorkspaceLoader : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(WorkspaceLoader)

public:
    explicit WorkspaceLoader(Formats formats, QObject *parent = nullptr);
    ~WorkspaceLoader() override;

    void start(const LoadRequest &request);
    /// The same, but a history that has not changed keeps its outline among the `earlier` ones.
    void rescan(const LoadRequest &request, const Outlines &earlier);
    /// Looks for no histories, and loads only those that the changed files belong to.
    void update(const LoadRequest &request, const Outlines &earlier, const QStringList &changedPaths);
    void cancel();
    bool isLoading() const { return m_progress != nullptr; }

signals:
    /// Comes several times a second, so never for a load that takes only a moment. `total` may be 0, and may grow.
    void progressed(int done, int total);
    /// The job is over, in whatever way.
    void stopped();
    void loaded(const migrascope::LoadRequest &request, const migrascope::Outlines &outlines);
    void failed(const migrascope::LoadRequest &request, const QString &message);

private:
    using Job = std::function<tl::expected<Outlines, QString>(LoadProgress &)>;

    void run(const LoadRequest &request, const Job &job);
    void finish();

    Formats m_formats;
    /// Of the newest job, while it runs.
    std::shared_ptr<LoadProgress> m_progress;
    QTimer m_ticker;
    QThreadPool m_pool;
};

} // namespace migrascope
