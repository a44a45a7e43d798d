from pathlib import Path

from snakemake.utils import available_cpu_count, min_version

from memetic_replication.workflow.conda import TEMPLATE, environment_like_this_one
from memetic_replication.workflow.call import Call

min_version("9.0")

if Path("config/config.yaml").exists():

    configfile: "config/config.yaml"


call = Call(config)
uses_conda = "CONDA" in str(workflow.deployment_settings.deployment_method)
shell.prefix(call.shell_prefix(uses_conda))
JOB_ENVIRONMENT = str(environment_like_this_one(call.project) if uses_conda else TEMPLATE)
CALL = call.folder  # new for each call, so that whatever is made in it is never cached

# With neither --cores nor --jobs, use the whole machine. A default in our profile would override a site's own.
if workflow.resource_settings.cores is None and workflow.resource_settings.nodes is None:
    workflow.resource_settings.cores = available_cpu_count()
    workflow.register_resource("_cores", workflow.resource_settings.cores)
call.cores = min(available_cpu_count(), workflow.resource_settings.cores or available_cpu_count())


# A build is everything made from one choice of runs: record, fresh, fresh+PAPER, fresh+baselines or smoke.
wildcard_constraints:
    build="(record|smoke|fresh)[a-z0-9+-]*",
    paper="|".join(call.project.experiments),
    target="[a-z0-9-]+",
    study="calibration|power|mutation",


onstart:
    call.start()
    batches = [job.wildcards for job in workflow.dag.needrun_jobs() if job.rule.name == "run"]
    call.announce(batches)
    # A cluster's nodes may have no network. As an input of the runs, the data would make them all start again.
    if batches:
        call.fetch_data()


onsuccess:
    if call.next_step:
        print(call.next_step)
