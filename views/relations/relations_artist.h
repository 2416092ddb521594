#pragma once

#include "models/graph/relations/drawing_board.h"
#include "models/items/selection.h"
#include "views/widgets/latest_job.h"

#include <atomic>

namespace migrascope {

/// Draws the relations of a selection off the GUI thread. A picture that is under way is finished and delivered, and
/// then the newest request is drawn: were it dropped, a drag of the timeline would show nothing until it ended.
class RelationsArtist : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(RelationsArtist)

public:
    struct Request {
        Selection selection{};
        graph::TableFocus focus{};
    };

    RelationsArtist() = default;
    ~RelationsArtist() override { m_isCancelled = true; }

    void draw(const Request &request);
    /// These two are for the history that was last asked for, and draw it again.
    void moveTable(const QString &key, const QPointF &topLeft);
    void resetLayout();
    /// Lets go of the layouts of all other histories.
    void keepOnly(const Outlines &outlines);

    bool isDrawing() const { return m_job.isRunning(); }

signals:
    void drawn(const migrascope::RelationsArtist::Request &request, const migrascope::graph::RelationPicture &picture);
    /// After a move or a reset. `failure` is empty if that was stored.
    void stored(const QString &failure);

private:
    using Adjustment = std::function<tl::expected<void, QString>(graph::DrawingBoard &)>;

    struct Desk {
        graph::DrawingBoard board;
        /// The load that the board has surveyed.
        std::weak_ptr<const Outline> outline{};
    };

    struct Result {
        Desk desk;
        std::optional<graph::RelationPicture> picture{};
        std::optional<QString> storingFailure{};
    };

    void schedule();
    void finish(const Request &request, const Result &result);

    Request m_wanted;
    QList<Adjustment> m_adjustments;
    bool m_isOutdated = false;
    /// By the path of the history.
    QMap<QString, Desk> m_desks;
    std::atomic<bool> m_isCancelled = false;
    /// Last, for its destructor waits for work that reads the flag above.
    LatestJob m_job;
};

} // namespace migrascope
