/* ---- Queries ---- */

size_t scebd_work_size(int directions)
{
    size_t bytes = 0;
    (void)directions; /* they take turns in the same scratch */
#if SCEBD_HAS_FLUXES
    bytes = sizeof(struct flux_work);
#endif
#if SCEBD_HAS_SORET
    if (sizeof(struct soret_work) > bytes) bytes = sizeof(struct soret_work);
#endif
    return (bytes + sizeof(vec)) / sizeof(double); /* with room to align it */
}

const char *scebd_species_name(int index) { return index >= 0 && index < SPECIES ? scebd_species_names[index] : ""; }

double scebd_molar_mass(int index) { return index >= 0 && index < SPECIES ? scebd_molar_masses[index] : (double)NAN; }
