#pragma once

#include "views/source/source_editor.h"
#include "views/widgets/latest_job.h"

namespace migrascope {

/// Says what a word of an editor means and what is wrong with it, and leads to where it was made.
class Explainer : public QObject {
    Q_OBJECT

public:
    Explainer(SourceEditor &editor, Navigator &navigator);

    void explainAtCursor();
    void goToDefinition();
    bool isBusy() const { return m_job.isRunning(); }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    using Answer = std::optional<Mention>;

    void ask(int position, const std::function<void(const Answer &)> &deliver);
    void explainUnderPointer(const QPoint &point);
    void followFrom(int position);
    void offerLink(const QMouseEvent &event);
    void showAtCursor(const QString &html);
    bool handleMouse(QEvent *event);
    void dismiss();

    SourceEditor &m_editor;
    Navigator &m_navigator;
    LatestJob m_job;
    /// Apart, so that a move of the mouse does not overtake a click.
    LatestJob m_linkJob;
};

} // namespace migrascope
