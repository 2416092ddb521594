#pragma once

#include "models/items/dry_run_plan.h"

#include <QMenu>

namespace migrascope {

/// The choices for the next dry run. It offers only those that apply.
class DryRunOptionsMenu : public QMenu {
    Q_OBJECT

public:
    /// `plan` is asked each time that the menu opens.
    DryRunOptionsMenu(std::function<DryRunPlan()> plan, QWidget *parent);

    void chooseRowsFolder();

signals:
    void chosen(const migrascope::DryRunOptions &options);

private:
    void fill();
    void addTargetChoices(const DryRunPlan &plan);
    void addEngineChoices(const DryRunPlan &plan);
    void addSourceChoices(const DryRunPlan &plan);
    void addChoice(const QString &text, bool isChosen, const std::function<void()> &choose,
                   QActionGroup *group = nullptr);
    void chooseScratchServer(Dialect engine);

    template <typename Value>
    std::function<void()> setter(Value DryRunOptions::*option, const std::type_identity_t<Value> &value)
    {
        return [this, option, value] {
            m_options.*option = value;
            emit chosen(m_options);
        };
    }

    std::function<DryRunPlan()> m_plan;
    DryRunOptions m_options;
};

} // namespace migrascope
