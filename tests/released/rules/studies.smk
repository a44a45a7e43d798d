def candidate_readings(wildcards):
    return replication.study("calibration", wildcards.paper)


def faulty_variants(wildcards):
    return replication.study("fault", *PAPERS)


rule score_readings:
    input:
        candidate_readings,
    output:
        touch(BUILDS + "/calibrate/{paper}.scored"),
    localrule: True
    shell:
        "{MEMREP} job calibration {wildcards.paper} --build {BUILDS}/calibrate"


rule measure_power:
    input:
        faulty_variants,
    output:
        touch(BUILDS + "/power/measured"),
    localrule: True
    shell:
        "{MEMREP} job power --build {BUILDS}/power"
